//! A row for each student, for a spreadsheet.

use std::io;

use super::Report;

/// A spreadsheet takes a cell that starts with one of these for a formula.
const FORMULA_STARTS: [char; 6] = ['=', '+', '-', '@', '\t', '\r'];

impl Report<'_> {
    pub fn csv(&self) -> io::Result<Vec<u8>> {
        let mut writer = csv::Writer::from_writer(Vec::new());
        let heading = ["student", "score", "out_of"].map(String::from).into_iter();
        let names = self.suite.questions.iter().map(|question| as_text(&question.test.file.name));
        writer.write_record(heading.chain(names))?;
        for marks in self.marks {
            let student = as_text(if self.is_class { &marks.student } else { self.command });
            let out_of = self.score(self.total()).to_string();
            if self.is_finished(marks) {
                let row = [student, self.score(marks.passed()).to_string(), out_of];
                writer.write_record(
                    row.into_iter().chain(marks.grades.iter().map(|grade| grade.verdict.name())),
                )?;
            } else {
                let row = [student, String::new(), out_of];
                writer.write_record(row.into_iter().chain(vec!["interrupted".to_owned(); self.total()]))?;
            }
        }
        let table = writer.into_inner().map_err(|failure| failure.into_error())?;
        // Without a byte-order mark, Excel reads any other character in the system's old encoding.
        Ok(if table.is_ascii() { table } else { ["\u{feff}".as_bytes(), &table].concat() })
    }
}

/// A cell that no spreadsheet will compute.
fn as_text(name: &str) -> String {
    let is_formula = name.starts_with(FORMULA_STARTS) || name.trim_start().starts_with(FORMULA_STARTS);
    if is_formula { format!("'{name}") } else { name.to_owned() }
}
