//! The parts of a `tdatetime`, and writing them by a picture such as `dd.mm.yyyy`.

pub const MILLISECONDS_IN_A_DAY: i64 = 86_400_000;

/// A `tdatetime` counts days from 30 December 1899. That is this many days after 1 January of the year 1, a Monday.
const DAY_ZERO: i64 = 693_593;
const DAYS_IN_400_YEARS: i64 = 146_097;
const LAST_YEAR: i64 = 9_999;

const DAYS: [&str; 7] = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];
#[rustfmt::skip]
const MONTHS: [&str; 12] = [
    "January", "February", "March", "April", "May", "June", "July", "August", "September", "October", "November", "December",
];
const SHORT_NAME: usize = 3;

/// Free Pascal's settings where no locale has been loaded.
const SHORT_DATE: &[u8] = b"d/m/y";
const LONG_DATE: &[u8] = b"dd mmmm yyyy";
const SHORT_TIME: &[u8] = b"hh:nn";
const LONG_TIME: &[u8] = b"hh:nn:ss";

pub struct Moment {
    pub year: i64,
    pub month: i64,
    pub day: i64,
    pub hour: i64,
    pub minute: i64,
    pub second: i64,
    pub millisecond: i64,
    weekday: &'static str,
}

pub fn is_leap(year: i64) -> bool {
    year % 4 == 0 && (year % 100 != 0 || year % 400 == 0)
}

fn month_lengths(year: i64) -> [i64; 12] {
    [31, if is_leap(year) { 29 } else { 28 }, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]
}

impl Moment {
    /// `None` outside the years 1 to 9999. Even before day zero, the fraction counts forwards.
    pub fn of(days: f64) -> Option<Self> {
        let milliseconds = (days * MILLISECONDS_IN_A_DAY as f64).round() as i64;
        let time = (milliseconds % MILLISECONDS_IN_A_DAY).abs();
        let number = DAY_ZERO + milliseconds / MILLISECONDS_IN_A_DAY;

        // The calendar repeats every 400 years.
        let mut year = 1 + 400 * (number / DAYS_IN_400_YEARS);
        let mut day = number % DAYS_IN_400_YEARS;
        let mut month = 1;
        while day >= month_lengths(year).iter().sum() {
            day -= month_lengths(year).iter().sum::<i64>();
            year += 1;
        }
        while day >= month_lengths(year)[month - 1] {
            day -= month_lengths(year)[month - 1];
            month += 1;
        }
        if number < 0 || year > LAST_YEAR {
            return None;
        }
        let seconds = time / 1_000;
        Some(Self {
            year,
            month: month as i64,
            day: day + 1,
            hour: seconds / (60 * 60),
            minute: seconds / 60 % 60,
            second: seconds % 60,
            millisecond: time % 1_000,
            weekday: DAYS[number as usize % DAYS.len()],
        })
    }
}

enum Item<'p> {
    Text(&'p [u8]),
    /// Any other character, which Free Pascal writes as a capital.
    Letter(u8),
    /// A letter in lower case, and how many times it stands.
    Run(u8, usize),
    /// What is written before noon, and after.
    Half(&'p [u8], &'p [u8]),
}

/// `None` for a picture that Free Pascal refuses too.
pub fn format(picture: &[u8], moment: &Moment) -> Option<Vec<u8>> {
    let items = items(if picture.is_empty() { b"c" } else { picture })?;
    let has_halves = items.iter().any(|item| matches!(item, Item::Half(..)));
    let mut text = Vec::new();
    let mut previous = b' ';
    for item in items {
        match item {
            Item::Text(bytes) => text.extend(bytes),
            Item::Letter(letter) => text.push(letter.to_ascii_uppercase()),
            Item::Half(morning, afternoon) => text.extend(if moment.hour < 12 { morning } else { afternoon }),
            Item::Run(letter, count) => {
                // After the hour, `m` is the minute.
                let meant = if letter == b'm' && previous == b'h' { b'n' } else { letter };
                text.extend(field(meant, count, moment, has_halves)?);
                previous = letter;
            }
        }
    }
    Some(text)
}

fn items(mut picture: &[u8]) -> Option<Vec<Item<'_>>> {
    let mut items = Vec::new();
    while let Some(&first) = picture.first() {
        let starts_with =
            |word: &[u8]| picture.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word));
        let (item, length) = match first.to_ascii_lowercase() {
            b'"' | b'\'' => {
                let length = picture[1..].iter().take_while(|&&byte| byte != first).count();
                (Item::Text(&picture[1..=length]), picture.len().min(length + 2))
            }
            b'a' if starts_with(b"ampm") => (Item::Half(b"AM", b"PM"), "ampm".len()),
            b'a' if starts_with(b"am/pm") => (Item::Half(&picture[..2], &picture[3..5]), "am/pm".len()),
            b'a' if starts_with(b"a/p") => (Item::Half(&picture[..1], &picture[2..3]), "a/p".len()),
            b'a' => return None,
            b'/' => (Item::Text(b"-"), 1),
            letter if b" cdfhmnstyz".contains(&letter) => {
                let count = picture.iter().take_while(|byte| byte.eq_ignore_ascii_case(&letter)).count();
                (Item::Run(letter, count), count)
            }
            letter => (Item::Letter(letter), 1),
        };
        items.push(item);
        picture = &picture[length..];
    }
    Some(items)
}

fn field(letter: u8, count: usize, moment: &Moment, has_halves: bool) -> Option<Vec<u8>> {
    let number = |value: i64| format!("{value:0width$}", width = count.min(2));
    let month = MONTHS[moment.month as usize - 1];
    let has_time = (moment.hour, moment.minute, moment.second) != (0, 0, 0);
    let text = match (letter, count) {
        (b'y', ..=2) => format!("{:02}", moment.year % 100),
        (b'y', _) => format!("{:04}", moment.year),
        (b'm', ..=2) => number(moment.month),
        (b'm', 3) => month[..SHORT_NAME].to_owned(),
        (b'm', _) => month.to_owned(),
        (b'd', ..=2) => number(moment.day),
        (b'd', 3) => moment.weekday[..SHORT_NAME].to_owned(),
        (b'd', 4) => moment.weekday.to_owned(),
        (b'd', 5) => return format(SHORT_DATE, moment),
        (b'd', _) => return format(LONG_DATE, moment),
        (b'h', _) if has_halves => number((moment.hour + 11) % 12 + 1),
        (b'h', _) => number(moment.hour),
        (b'n', _) => number(moment.minute),
        (b's', _) => number(moment.second),
        (b'z', 1) => number(moment.millisecond),
        (b'z', _) => format!("{:03}", moment.millisecond),
        (b't', 1) => return format(SHORT_TIME, moment),
        (b't', _) => return format(LONG_TIME, moment),
        (b'c', _) if !has_time => return format(SHORT_DATE, moment),
        (b'c' | b'f', _) => return format(&[SHORT_DATE, b" ", LONG_TIME].concat(), moment),
        _ => " ".repeat(count),
    };
    Some(text.into_bytes())
}
