//! The main loop.

use super::arithmetic::{self, overflow, real_overflow, too_large_for, undefined_for};
use super::code::{FRAME, LINK, Op, UNDEFINED, Width, ZERO};
use super::cost;
use super::fault::{Fault, Limit, MAX_CALLS, MAX_STACK, Outcome, fail};
use super::memory::{read, write};
use super::{Frame, Machine, WINDOW, heap};

impl Machine<'_> {
    /// Runs until something stops the program.
    pub(super) fn execute(&mut self) -> Box<Fault> {
        let program = self.program;
        let limit = self.settings.max_steps;
        let code = &program.code[..];
        let blank = u64::from_le_bytes([self.blank(); 8]);
        let mut steps_left = if limit == 0 { i64::MAX } else { limit.min(i64::MAX as u64) as i64 };
        // Steps are counted at each jump, for the instructions since the last one.
        let mut next = self.next;
        let mut counted = self.next;
        // A window of this size lets no register's number be out of bounds.
        let mut window: &mut [u64; WINDOW];
        let mut memory: &mut [u8];

        macro_rules! resume {
            () => {
                window = self.words[self.base..].first_chunk_mut().expect("a call makes room for its window");
                memory = &mut self.memory.0;
            };
        }
        macro_rules! stop {
            ($fault:expr) => {{
                let fault = Box::from($fault);
                self.next = next;
                return fault;
            }};
        }
        macro_rules! or_stop {
            ($option:expr, $fault:expr) => {
                match $option {
                    Some(value) => value,
                    None => stop!($fault),
                }
            };
        }
        /// For what needs the whole machine.
        macro_rules! aside {
            ($outcome:expr) => {{
                self.next = next;
                let outcome: Outcome<_> = $outcome;
                let value = match outcome {
                    Ok(value) => value,
                    Err(fault) => return fault,
                };
                resume!();
                value
            }};
        }
        macro_rules! jump {
            ($to:expr) => {{
                steps_left -= (next - counted) as i64 + 1;
                if steps_left < 0 {
                    stop!(Fault::Limit(Limit::Steps(limit)))
                }
                next = $to as usize;
                counted = next;
            }};
        }
        macro_rules! jump_if {
            ($condition:expr, $to:expr) => {
                if $condition {
                    jump!($to)
                }
            };
        }
        macro_rules! word {
            ($register:expr) => {
                window[usize::from($register)]
            };
        }
        macro_rules! int {
            ($register:expr) => {
                word!($register) as i64
            };
        }
        macro_rules! real {
            ($register:expr) => {
                f64::from_bits(word!($register))
            };
        }
        macro_rules! checked {
            ($d:expr, $a:expr, $method:ident, $symbol:expr, $b:expr) => {{
                let (a, b): (i64, i64) = (int!($a), $b);
                word!($d) = or_stop!(a.$method(b), overflow(a, $symbol, b)) as u64
            }};
        }
        macro_rules! finite {
            ($d:expr, $a:ident $operator:tt $b:ident) => {{
                let a = real!($a);
                let b = real!($b);
                word!($d) = or_stop!(Some(a $operator b).filter(|result| result.is_finite()), real_overflow(a, stringify!($operator), b)).to_bits()
            }};
        }
        macro_rules! at {
            ($base:expr, $offset:expr) => {
                word!($base).wrapping_add($offset.into()) as usize
            };
        }
        macro_rules! load {
            ($number:ty, $base:expr, $offset:expr) => {
                <$number>::from_le_bytes(or_stop!(read(memory, at!($base, $offset)), Fault::Address)) as u64
            };
        }
        macro_rules! store {
            ($value:expr, $base:expr, $offset:expr) => {
                or_stop!(write(memory, at!($base, $offset), $value.to_le_bytes()), Fault::Address)
            };
        }
        macro_rules! element {
            ($d:expr, $address:expr, $index:expr, $low:expr, $count:expr, $stride:expr) => {{
                let (value, low, count): (i64, i64, u64) = (int!($index), $low, $count);
                let place = value.wrapping_sub(low) as u64;
                if place >= count {
                    stop!(Fault::Outside {
                        what: "index",
                        value,
                        low,
                        high: low.wrapping_add(count as i64 - 1)
                    })
                }
                word!($d) = u64::wrapping_add($address, place * u64::from($stride))
            }};
        }
        macro_rules! call {
            ($number:expr, $first:expr) => {{
                let (number, base): (u32, usize) = ($number, self.base + usize::from($first));
                let routine = or_stop!(program.routines.get(number as usize), Fault::Address);
                if self.frames.len() >= MAX_CALLS
                    || base + WINDOW > self.words.len()
                    || routine.frame_bytes > 0
                {
                    self.next = next;
                    if let Err(fault) = self.make_room(base, routine.variable_bytes, routine.frame_bytes) {
                        return fault;
                    }
                    steps_left -= (routine.variable_bytes as u64 / cost::BYTES_FOR_A_STEP) as i64;
                }
                let frame = self.stack_top;
                let caller = std::mem::replace(&mut self.base, base);
                self.frames.push(Frame {
                    routine: number,
                    next: next as u32,
                    base: caller as u32,
                    stack_top: frame as u32,
                });
                self.stack_top += routine.frame_bytes;
                resume!();
                word!(ZERO) = 0;
                word!(FRAME) = frame as u64;
                for variable in routine.variables.clone() {
                    word!(variable) = blank;
                }
                jump!(routine.start)
            }};
        }

        resume!();
        loop {
            let op = &code[next];
            next += 1;
            match *op {
                Op::Constant { d, value } => word!(d) = value,
                Op::Move { d, a } => word!(d) = word!(a),
                Op::Take { d, a } => {
                    aside!(self.take(self.base + usize::from(d), self.base + usize::from(a)))
                }

                Op::Add { d, a, b } => checked!(d, a, checked_add, "+", int!(b)),
                Op::Subtract { d, a, b } => checked!(d, a, checked_sub, "-", int!(b)),
                Op::Multiply { d, a, b } => checked!(d, a, checked_mul, "*", int!(b)),
                Op::Div { d, a, b } => checked!(d, a, checked_div, "div", int!(b)),
                Op::Mod { d, a, b } => checked!(d, a, checked_rem, "mod", int!(b)),
                Op::AddConstant { d, a, value } => checked!(d, a, checked_add, "+", value),
                Op::MultiplyConstant { d, a, value } => checked!(d, a, checked_mul, "*", value),
                Op::DivConstant { d, a, value } => word!(d) = (int!(a) / value.max(1)) as u64,
                Op::ModConstant { d, a, value } => word!(d) = (int!(a) % value.max(1)) as u64,
                Op::Integer { operation, d, a, b } => {
                    match arithmetic::integer(operation, word!(a), word!(b)) {
                        Ok(value) => word!(d) = value,
                        Err(fault) => stop!(*fault),
                    }
                }
                Op::Wrap { d, a, width } => word!(d) = width.widen(word!(a)),
                Op::CheckRange { a, low, high } => {
                    if int!(a) < low || int!(a) > high {
                        stop!(Fault::Outside { what: "the value", value: int!(a), low, high })
                    }
                }
                Op::CheckInteger { a } => {
                    if (int!(a)).unsigned_abs() > i32::MAX as u64 {
                        stop!(Fault::Arithmetic(format!(
                            "the result, {}, overflows: `maxint` is {}",
                            int!(a),
                            i32::MAX
                        )))
                    }
                }
                Op::CheckDefined { a } => {
                    if word!(a) == UNDEFINED {
                        stop!(Fault::Undefined)
                    }
                }

                Op::AddReal { d, a, b } => finite!(d, a + b),
                Op::SubtractReal { d, a, b } => finite!(d, a - b),
                Op::MultiplyReal { d, a, b } => finite!(d, a * b),
                Op::DivideReal { d, a, b } => finite!(d, a / b),
                Op::NegateReal { d, a } => word!(d) = (-real!(a)).to_bits(),
                Op::AbsReal { d, a } => word!(d) = real!(a).abs().to_bits(),
                Op::SqrtReal { a, .. } if real!(a) < 0.0 => stop!(undefined_for("sqrt", real!(a).into())),
                Op::SqrtReal { d, a } => word!(d) = real!(a).sqrt().to_bits(),
                Op::IntegerToReal { d, a } => word!(d) = (int!(a) as f64).to_bits(),
                Op::RoundToSingle { d, a } => {
                    let single = Some(real!(a) as f32).filter(|single| single.is_finite());
                    word!(d) =
                        f64::from(or_stop!(single, too_large_for(real!(a).into(), "a `single`"))).to_bits()
                }

                Op::ExtendedConstant { d, value } => {
                    aside!(self.give_extended(self.base + usize::from(d), value))
                }
                Op::Extended { operation, d, a, b } => {
                    let [d, a, b] = [d, a, b].map(|register| self.base + usize::from(register));
                    aside!(
                        arithmetic::extended(operation, self.extended(a), self.extended(b))
                            .and_then(|value| self.give_extended(d, value))
                    )
                }
                Op::RealToExtended { d, a } => {
                    let value = real!(a).into();
                    aside!(self.give_extended(self.base + usize::from(d), value))
                }
                Op::IntegerToExtended { d, a } => {
                    let value = (int!(a)).into();
                    aside!(self.give_extended(self.base + usize::from(d), value))
                }
                Op::ExtendedToReal { d, a } => {
                    let value = self.extendeds.get(self.base + usize::from(a)).copied().unwrap_or_default();
                    word!(d) = or_stop!(
                        Some(value.to_f64()).filter(|real| real.is_finite()),
                        too_large_for(value, "a `real`")
                    )
                    .to_bits()
                }

                Op::LoadWord { d, base, offset } => word!(d) = load!(u64, base, offset),
                Op::LoadI32 { d, base, offset } => word!(d) = load!(i32, base, offset),
                Op::LoadU8 { d, base, offset } => word!(d) = load!(u8, base, offset),
                Op::Load { d, base, offset, width } => {
                    word!(d) = width.widen(match width.bytes() {
                        1 => load!(u8, base, offset),
                        2 => load!(u16, base, offset),
                        _ => load!(u32, base, offset),
                    })
                }
                Op::StoreWord { a, base, offset } => store!(word!(a), base, offset),
                Op::Store32 { a, base, offset } => store!(word!(a) as u32, base, offset),
                Op::Store8 { a, base, offset } => store!(word!(a) as u8, base, offset),
                Op::Store { a, base, offset, width: Width::Single } => store!(real!(a) as f32, base, offset),
                Op::Store { a, base, offset, .. } => store!(word!(a) as u16, base, offset),
                Op::Index { d, base, index, low, count, stride } => {
                    element!(d, word!(base), index, low, count.into(), stride)
                }
                Op::IndexUnchecked { d, base, index, low, stride } => {
                    word!(d) = word!(base)
                        .wrapping_add((int!(index)).wrapping_sub(low).wrapping_mul(stride.into()) as u64)
                }
                Op::IndexDynamic { d, handle, index, low, stride } => {
                    let (address, count) = heap::contents(memory, word!(handle)).unwrap_or_default();
                    element!(d, address as u64, index, low.into(), count as u64, stride)
                }
                Op::IndexOpen { d, array, index, stride } => {
                    element!(d, word!(array) & 0xffff_ffff, index, 0, word!(array) >> 32, stride)
                }
                Op::Follow { d, a } => {
                    word!(d) = or_stop!(heap::follow(memory, word!(a)), heap::why_not(word!(a))) as u64
                }
                Op::Copy { to, from, size } => {
                    let to = word!(to) as usize;
                    let from = word!(from) as usize;
                    steps_left -= (u64::from(size) / cost::BYTES_FOR_A_STEP) as i64;
                    aside!(self.memory.copy(to, from, size as usize))
                }

                Op::Jump { to } => jump!(to),
                Op::JumpIfLess { a, b, to } => jump_if!((int!(a)) < int!(b), to),
                Op::JumpIfAtMost { a, b, to } => jump_if!(int!(a) <= int!(b), to),
                Op::JumpIfEqual { a, b, to } => jump_if!(word!(a) == word!(b), to),
                Op::JumpIfUnequal { a, b, to } => jump_if!(word!(a) != word!(b), to),
                Op::JumpIfBelow { a, value, to } => jump_if!((int!(a)) < value, to),
                Op::JumpIfAbove { a, value, to } => jump_if!(int!(a) > value, to),
                Op::JumpIfIs { a, value, to } => jump_if!(int!(a) == value, to),
                Op::JumpIfIsNot { a, value, to } => jump_if!(int!(a) != value, to),
                Op::JumpIfLessReal { a, b, to } => jump_if!(real!(a) < real!(b), to),
                Op::JumpIfAtMostReal { a, b, to } => jump_if!(real!(a) <= real!(b), to),
                Op::JumpIfEqualReal { a, b, is_equal, to } => {
                    jump_if!((real!(a) == real!(b)) == is_equal, to)
                }
                Op::Switch { a, table } => {
                    let labels = &program.switches[table as usize];
                    let value = int!(a);
                    let label = labels.get(labels.partition_point(|&(_, last, _)| last < value));
                    if let Some(&(_, _, to)) = label.filter(|&&(first, ..)| first <= value) {
                        jump!(to)
                    }
                }
                Op::CountUp { counter, limit, to } => {
                    if (int!(counter)) < int!(limit) {
                        word!(counter) = word!(counter).wrapping_add(1);
                        jump!(to)
                    }
                }
                Op::CountDown { counter, limit, to } => {
                    if int!(counter) > int!(limit) {
                        word!(counter) = word!(counter).wrapping_sub(1);
                        jump!(to)
                    }
                }

                Op::Call { routine, window: first } => call!(routine, first),
                Op::CallParameter { a, window: first } => {
                    let closure = word!(a);
                    word!(first + LINK) = closure >> 32;
                    call!(closure as u32, first)
                }
                Op::Return { a } => {
                    word!(ZERO) = word!(a);
                    let frame = or_stop!(self.frames.pop(), Fault::Halt);
                    self.base = frame.base as usize;
                    self.stack_top = frame.stack_top as usize;
                    resume!();
                    jump!(frame.next)
                }
                Op::Unwind { routine, frame, to } => {
                    let address = word!(frame);
                    aside!(self.unwind(routine, address));
                    jump!(to)
                }
                Op::Native { run, at } => {
                    aside!(run(self, self.base + usize::from(at)));
                    steps_left -= (cost::CALL + self.effort.take()) as i64;
                }
                Op::Lenient { run, at } => {
                    aside!(self.leniently(run, self.base + usize::from(at)));
                    steps_left -= (cost::CALL + self.effort.take()) as i64;
                }
            }
        }
    }

    /// Readies the registers from `base` on and the next `size` bytes of the stack, of which `variables` are cleared.
    fn make_room(&mut self, base: usize, variables: usize, size: usize) -> Outcome {
        if self.frames.len() >= MAX_CALLS {
            return fail(Fault::Limit(Limit::Calls));
        }
        if self.stack_top.saturating_add(size) > self.program.globals + MAX_STACK || base > MAX_STACK / 8 {
            return fail(Fault::Limit(Limit::Stack));
        }
        if base + WINDOW > self.words.len() {
            self.words.resize(base + 2 * WINDOW, 0);
        }
        let blank = self.blank();
        self.memory.get_mut(self.stack_top, variables)?.fill(blank);
        Ok(())
    }

    fn take(&mut self, to: usize, from: usize) -> Outcome {
        self.words[to] = self.words[from];
        self.texts.resize_with(self.texts.len().max(to.max(from) + 1), Default::default);
        self.texts.swap(to, from);
        self.give_extended(to, self.extended(from))
    }

    fn unwind(&mut self, routine: u32, frame: u64) -> Outcome {
        // The main program is active only once, and no link leads to it.
        let is_target = |active: &Frame| {
            active.routine == routine && (frame == 0 || u64::from(active.stack_top) == frame)
        };
        let Some(target) = self.frames.iter().rposition(is_target) else { return fail(Fault::Address) };
        if let Some(inner) = self.frames.get(target + 1) {
            self.base = inner.base as usize;
            self.stack_top = inner.stack_top as usize;
        }
        self.frames.truncate(target + 1);
        self.pins.retain(|pin| pin.depth <= target);
        Ok(())
    }
}
