//! The routines on files that programs call.

use super::{Component, File, Mode, Opening, failure, refusal};
use crate::backend::pascal::machine::code::UNDEFINED;
use crate::backend::pascal::machine::fault::{Fault, MAX_FILE_BYTES, Outcome, fail};
use crate::backend::pascal::machine::{Machine, cost};

/// The longest name of a file, in bytes.
const MAX_NAME_LENGTH: usize = 4_096;

/// (address, name), where an empty name is standard input or output
pub fn assign(machine: &mut Machine, at: usize) -> Outcome {
    let number = machine.file_at(machine.address(at))?;
    let name = String::from_utf8_lossy(machine.bytes(at + 1)).into_owned();
    if name.len() > MAX_NAME_LENGTH {
        return fail(Fault::File(failure::BAD_PATH, "this name is too long for a file".to_owned()));
    }
    machine.close(number)?;
    let is_standard = name.is_empty() || name.eq_ignore_ascii_case("con");
    *machine.file(number) = File {
        address: machine.address(at),
        is_standard,
        name: if is_standard { None } else { Some(name) },
        ..File::default()
    };
    Ok(())
}

pub fn reset(machine: &mut Machine, at: usize) -> Outcome {
    machine.open(at, Opening::Reset)
}

pub fn rewrite(machine: &mut Machine, at: usize) -> Outcome {
    machine.open(at, Opening::Rewrite)
}

pub fn append(machine: &mut Machine, at: usize) -> Outcome {
    machine.open(at, Opening::Append)
}

pub fn close(machine: &mut Machine, at: usize) -> Outcome {
    let number = machine.open_file(at, Mode::Both)?;
    match machine.file(number) {
        File { name: Some(_), .. } => machine.close(number),
        file => {
            file.mode = Mode::Closed;
            Ok(())
        }
    }
}

pub fn flush(machine: &mut Machine, at: usize) -> Outcome {
    let number = machine.open_file(at, Mode::Writing)?;
    machine.work(cost::SYSTEM_CALL);
    machine.save(number).and(machine.flush_output())
}

pub fn erase(machine: &mut Machine, at: usize) -> Outcome {
    let (_, name) = machine.name_of(at)?;
    machine.host.files().erase(&name).or_else(|error| refusal(&name, error))
}

/// (address, name)
pub fn rename(machine: &mut Machine, at: usize) -> Outcome {
    let (number, old) = machine.name_of(at)?;
    let new = String::from_utf8_lossy(machine.bytes(at + 1)).into_owned();
    machine.host.files().rename(&old, &new).or_else(|error| refusal(&format!("{old}` or `{new}"), error))?;
    machine.file(number).name = Some(new);
    Ok(())
}

pub fn position(machine: &mut Machine, at: usize) -> Outcome {
    machine.extent(at).and_then(|(position, _)| machine.give(at, position as i64))
}

pub fn size(machine: &mut Machine, at: usize) -> Outcome {
    machine.extent(at).and_then(|(_, size)| machine.give(at, size as i64))
}

/// (address, position)
pub fn seek(machine: &mut Machine, at: usize) -> Outcome {
    let number = machine.file_to_move(at, Mode::Both)?;
    let wanted = machine.integer(at + 1);
    let file = machine.file(number);
    match usize::try_from(wanted)
        .ok()
        .and_then(|wanted| wanted.checked_mul(file.component?.stored))
        .filter(|&offset| offset <= MAX_FILE_BYTES)
    {
        Some(offset) => file.position = offset,
        None => {
            return fail(Fault::File(failure::BAD_POSITION, format!("this file has no position {wanted}")));
        }
    }
    Ok(())
}

pub fn truncate(machine: &mut Machine, at: usize) -> Outcome {
    let number = machine.open_file(at, Mode::Writing)?;
    let file = machine.file(number);
    let kept = file.data[..file.position.min(file.data.len())].to_vec();
    file.changed_from = Some(file.changed_from.unwrap_or(usize::MAX).min(kept.len()));
    machine.replace_data(number, kept);
    Ok(())
}

/// (address) → Boolean
pub fn has_more(machine: &mut Machine, at: usize) -> Outcome {
    let number = machine.open_file(at, Mode::Both)?;
    let has_more = match machine.file(number) {
        File { mode: Mode::Writing, .. } => false,
        File { component: Some(component), data, position, .. } => *position + component.stored <= data.len(),
        _ => machine.next_char(number)?.is_some(),
    };
    machine.file(number).was_promised_more = has_more;
    machine.give(at, has_more)
}

/// (address) → the same, once the buffer variable holds the next component, if there is one
pub fn fill_buffer(machine: &mut Machine, at: usize) -> Outcome {
    let number = machine.file_at(machine.address(at))?;
    let buffer = machine.address(at) + 8;
    let file = machine.file(number);
    if !matches!(file.mode, Mode::Reading | Mode::Both) || std::mem::replace(&mut file.is_buffer_full, true) {
        return Ok(());
    }
    let Some(Component { stored, size, width }) = file.component else {
        let shown = machine.next_char(number)?.map(|c| if c == b'\n' || c == b'\r' { b' ' } else { c });
        return machine
            .memory
            .set_word(buffer, shown.map_or(u64::from_le_bytes([machine.blank(); 8]), u64::from));
    };
    let blank = machine.blank();
    let file = &machine.files.all[number];
    let variable = machine.memory.get_mut(buffer, size)?;
    variable.fill(blank);
    if let Some(bytes) = file.data.get(file.position..file.position + stored) {
        variable[..stored.min(size)].copy_from_slice(&bytes[..stored.min(size)]);
        if let Some(width) = width
            && size == size_of::<u64>()
        {
            machine.memory.set_word(buffer, width.widen(machine.memory.word(buffer)?))?;
        }
    }
    machine.spend(size);
    Ok(())
}

fn run_out<T>() -> Outcome<T> {
    fail(Fault::File(
        failure::PAST_THE_END,
        "this reads past the end of the file; test `eof` first".to_owned(),
    ))
}

/// [`fill_buffer`], where there must be a component
pub fn fetch(machine: &mut Machine, at: usize) -> Outcome {
    machine.open_file(at, Mode::Reading)?;
    let (position, size) = machine.extent(at)?;
    if position < size { fill_buffer(machine, at) } else { run_out() }
}

pub fn get(machine: &mut Machine, at: usize) -> Outcome {
    let number = machine.file_to_move(at, Mode::Reading)?;
    match machine.file(number) {
        File { component: Some(component), data, position, .. }
            if *position + component.stored <= data.len() =>
        {
            *position += component.stored
        }
        File { component: Some(_), .. } => return run_out(),
        _ => _ = machine.take_char(number)?.map_or_else(run_out, Ok)?,
    }
    Ok(())
}

pub fn put(machine: &mut Machine, at: usize) -> Outcome {
    let number = machine.file_to_move(at, Mode::Writing)?;
    let buffer = machine.address(at) + 8;
    let Component { stored, size, .. } =
        machine.file(number).component.unwrap_or(Component { stored: 1, size: 8, width: None });
    let is_undefined = |bytes: &[u8]| {
        !bytes.is_empty() && bytes.as_chunks().0.iter().all(|&word| u64::from_le_bytes(word) == UNDEFINED)
    };
    if machine.program.is_iso && is_undefined(machine.memory.get(buffer, size)?) {
        return fail(Fault::Rule(
            "the buffer variable is undefined; give it a value before `put`".to_owned(),
        ));
    }
    let component = machine.memory.get(buffer, stored)?.to_vec();
    let blank = machine.blank();
    machine.memory.get_mut(buffer, size)?.fill(blank);
    machine.put(number, &component)
}
