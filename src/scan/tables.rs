//! The table-driven scanner: three tables and a skeleton that suits any spec.

/// The state from which nothing is accepted. It has no row.
pub const ERROR_STATE: u32 = u32::MAX;

#[cfg(test)]
thread_local!(pub static STEPS: std::cell::Cell<usize> = const { std::cell::Cell::new(0) });

#[derive(Clone, Copy, Debug)]
pub struct Tables<'a> {
    /// Character to class, for ASCII.
    pub ascii_class: &'a [u32; 128],
    /// Character to class for the rest: the first character of each interval, ascending.
    pub other_class: &'a [(char, u32)],
    pub classes: usize,
    /// State and class to state, a row for each state.
    pub transition: &'a [u32],
    /// State to action.
    pub accept: &'a [Option<u32>],
}

impl Tables<'_> {
    #[inline]
    pub fn next(&self, state: u32, c: char) -> Option<u32> {
        #[cfg(test)]
        STEPS.set(STEPS.get() + 1);
        let class = match self.ascii_class.get(c as usize) {
            Some(&class) => class,
            None => self.other_class[self.other_class.partition_point(|&(first, _)| first <= c) - 1].1,
        };
        let next = self.transition[state as usize * self.classes + class as usize];
        if next == ERROR_STATE { None } else { Some(next) }
    }

    /// Runs until stuck, keeping the last accepting state to roll back to.
    #[inline]
    pub fn longest_match(&self, text: &str, start: usize, mut state: u32) -> Match {
        let mut found = Match { action: None, end: start, stuck: start };
        for c in text[start..].chars() {
            let Some(next) = self.next(state, c) else { break };
            state = next;
            found.stuck += c.len_utf8();
            if let Some(action) = self.accept[state as usize] {
                found.action = Some(action);
                found.end = found.stuck;
            }
        }
        found
    }
}

/// The outcome of running the DFA.
#[derive(Clone, Copy, Debug)]
pub struct Match {
    /// The action of the last accepting state, if there was one.
    pub action: Option<u32>,
    /// Where the DFA was in that state.
    pub end: usize,
    /// How far it got. The scanner rolls back from here to `end`.
    pub stuck: usize,
}
