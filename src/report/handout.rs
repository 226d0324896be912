//! A sheet as a whole LaTeX document, with a copy for each student.

use super::quiz;
use crate::error::Result;
use crate::lang::{Outcome, Report};
use crate::render::markup::{Block, Text, text};
use crate::render::{latex, phrases, prose};

/// The margins suit both A4 and letter paper, and need no package.
const OPENING: &str = r"\documentclass[11pt]{article}
\setlength{\oddsidemargin}{0pt}
\setlength{\textwidth}{6.3in}
\setlength{\topmargin}{-0.6in}
\setlength{\textheight}{9.1in}
\setlength{\parskip}{0.7ex}
\sloppy
\begin{document}
";
const ROOM_FOR_A_REPLY: &str = "\\nopagebreak\\vspace{2.2ex}\\noindent\\hfill\\rule{0.4\\textwidth}{0.4pt}\\par\n";

pub struct Handout {
    title: String,
    has_solutions: bool,
    body: String,
    /// The questions of the copy in hand.
    asked: usize,
    /// Lines of `print`, which run on into one paragraph.
    lines: Vec<String>,
}

impl Handout {
    pub fn new(title: &str, has_solutions: bool) -> Self {
        Handout { title: title.to_owned(), has_solutions, body: String::new(), asked: 0, lines: Vec::new() }
    }

    /// Starts a copy on a new page.
    pub fn begin(&mut self, student: Option<&str>) {
        self.end_paragraph();
        self.asked = 0;
        let title = prose::with_formulas(&self.title, &[]);
        let title = if self.has_solutions { text!("{}: solutions", title) } else { title };
        self.body += "\\clearpage\\setcounter{page}{1}\n{\\Large\\bfseries\\boldmath\n";
        self.set(&[title.into()]);
        self.body += "}\n";
        match student {
            Some(name) => self.set(&[text!("For {}", phrases::strong(name.into())).into()]),
            None if self.has_solutions => {}
            None => self.body += "\\medskip\\noindent Name: \\rule{0.5\\textwidth}{0.4pt}\\par\n",
        }
        self.body += "\\medskip\n";
    }

    /// Adds what a student at the keyboard would see before replying, and for the key what follows.
    pub fn add(&mut self, outcome: &Outcome, brief: bool) -> Result<()> {
        match &outcome.report {
            Report::Print(line) if line.trim().is_empty() => self.end_paragraph(),
            Report::Print(line) => self.lines.push(line.clone()),
            Report::Question(question) => {
                self.end_paragraph();
                self.asked += 1;
                self.set(&[Block::Blank, quiz::question(Some(self.asked), question)]);
                if self.has_solutions {
                    let solution = [quiz::solution(question).into()].into_iter();
                    self.body += "\\nopagebreak\n";
                    self.set(&[Block::Indented(solution.chain(super::explanation(outcome, brief)?).collect())]);
                } else {
                    self.body += ROOM_FOR_A_REPLY;
                }
            }
            Report::Answer(_) => {
                self.end_paragraph();
                self.set(&super::outcome(outcome, brief, false)?);
            }
            _ => {}
        }
        Ok(())
    }

    pub fn into_document(mut self) -> String {
        self.end_paragraph();
        format!("{OPENING}{}\\end{{document}}\n", self.body)
    }

    fn end_paragraph(&mut self) {
        if !self.lines.is_empty() {
            let paragraph: Text = prose::with_formulas(&std::mem::take(&mut self.lines).join(" "), &[]);
            self.set(&[Block::Blank, paragraph.into()]);
        }
    }

    fn set(&mut self, blocks: &[Block]) {
        self.body += &latex::render(blocks);
    }
}
