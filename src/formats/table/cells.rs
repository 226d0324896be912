//! The entries of a row: whole numbers in any notation that is exact, and polynomials in a field's generator.

use crate::error::Result;
use crate::formats::cursor::Cursor;
use crate::formats::entries::Entries;
use crate::formats::gap::{Domain, Evaluator};
use crate::formats::scalars::FiniteScalars;
use crate::linalg::Natural;
use num_bigint::BigInt;
use num_traits::{One, Pow, Zero};

pub const ABBREVIATED: &str = "the matrix was printed with some entries left out. Write it with numpy.savetxt";

pub struct Cells<'a> {
    evaluator: Evaluator<'a>,
    /// Macaulay2 prints a² as `a2`, which in Sage would be a name.
    has_bars: bool,
    /// What GAP's `Display` says `z` is.
    root: Option<Natural>,
    /// The letter that was taken for the ring's z.
    letter: Option<u8>,
    has_numbered_element: bool,
    has_number_without_point: bool,
    /// The first number such as `1.000`.
    doubtful: Option<Cursor<'a>>,
}

impl<'a> Cells<'a> {
    pub fn new(scalars: &'a FiniteScalars, has_bars: bool) -> Self {
        Cells {
            evaluator: Evaluator::new(scalars),
            has_bars,
            root: None,
            letter: None,
            has_numbered_element: false,
            has_number_without_point: false,
            doubtful: None,
        }
    }

    pub fn scalars(&self) -> &'a FiniteScalars {
        self.evaluator.elements.scalars
    }

    pub fn set_root(&mut self, root: Option<Cursor<'a>>) -> Result<()> {
        self.root = root.map(|mut root| self.evaluator.scalar_atom(&mut root)).transpose()?;
        Ok(())
    }

    /// Checks the scalars that a caption names, as in GAP's `matrix over Integers mod 4:`.
    pub fn check_caption(&mut self, mut caption: Cursor<'a>) -> Result<()> {
        while !caption.rest().is_empty() {
            caption.take_while(|byte| !byte.is_ascii_alphabetic());
            let start = caption;
            let word = caption.take_while(|byte| byte.is_ascii_alphabetic());
            if word == b"GF" && caption.rest().starts_with(b"(") {
                self.evaluator.atom(&mut start.clone())?;
            } else if let (b"mod" | b"modulo", Ok(modulus)) = (word, self.evaluator.natural(&mut caption.clone())) {
                Domain::Residues(modulus).check(self.scalars()).map_err(|cause| start.error(cause))?;
            }
        }
        Ok(())
    }

    pub fn notes(&self) -> Vec<String> {
        let scalars = self.scalars();
        let mut notes = Vec::new();
        if self.has_numbered_element {
            notes.push(scalars.numbering_note("reduce the entries first"));
        }
        if let Some(letter) = self.letter.filter(|&letter| letter != b'z') {
            let letter = char::from(letter);
            notes.push(format!("`{letter}` is read as the z of {scalars}, which is a root of Conway's polynomial"));
        }
        notes
    }

    pub fn read_row(&mut self, mut row: Cursor<'a>, entries: &mut Entries) -> Result<()> {
        let is_edge = |byte: u8| b",;| \t\n".contains(&byte);
        row.take_while(is_edge);
        let length = row.rest().iter().rposition(|&byte| !is_edge(byte)).map_or(0, |last| last + 1);
        let mut row = row.until(row.offset + length);
        let separator = separator(row.rest());
        let is_simple = row.rest().iter().all(|&byte| byte.is_ascii_digit() || byte == separator || byte == b' ');
        let largest_integer = u64::try_from(self.scalars().modulus.value() - 1u8).unwrap_or(u64::MAX);
        self.check_point(row)?;
        while row.peek().is_some() {
            let before = entries.len();
            if is_simple {
                row.plain_entries(entries, largest_integer, separator, usize::MAX);
            }
            if entries.len() == before {
                entries.push(&self.cell(&mut row, separator)?);
            }
            let is_spaced = !row.take_while(|byte| b"| \t\n".contains(&byte)).is_empty();
            let is_separated = match separator {
                b' ' | b'\t' => is_spaced,
                b',' => row.eat(","),
                _ => row.eat(";"),
            };
            if !is_separated && row.peek().is_some() {
                return Err(row.expected("the next entry of the row, after a separator"));
            }
        }
        Ok(())
    }

    fn cell(&mut self, row: &mut Cursor<'a>, separator: u8) -> Result<Natural> {
        let is_quoted = row.eat("\"");
        let start = row.mark();
        let value = match row.rest() {
            [b'.', b'.', b'.', ..] => return Err(start.error(ABBREVIATED)),
            [b'.', b' ' | b'\t' | b',', ..] | [b'.'] => {
                row.offset += 1;
                Natural::zero()
            }
            [b',' | b';' | b'"', ..] => return Err(start.error("an entry is missing here")),
            _ => self.sum(row, is_quoted || matches!(separator, b';' | b'\t'))?,
        };
        if is_quoted {
            row.expect("\"")?;
        }
        Ok(value)
    }

    /// A number, or a sum of terms such as `2*z^3`. Where spaces separate entries, a sign has one on both sides or none.
    fn sum(&mut self, row: &mut Cursor<'a>, has_decimal_comma: bool) -> Result<Natural> {
        let start = *row;
        let mut sum = Natural::zero();
        self.check_point(start)?;
        let mut has_symbol = false;
        loop {
            let is_first = row.offset == start.offset;
            let is_negative = !row.eat("+") && row.eat("-");
            let has_number = row.peek().is_some_and(|byte| byte.is_ascii_digit());
            let magnitude = if has_number { row.whole_number(has_decimal_comma)? } else { Natural::one() };
            let coefficient = if is_negative { -BigInt::from(magnitude) } else { magnitude.into() };
            let is_product = matches!(row.rest(), [b'*' | b'$' | b'a'..=b'z' | b'A'..=b'Z', ..]);
            let power = if has_number && !is_product { None } else { Some(self.power(row, has_number)?) };
            let goes_on = matches!(row.rest(), [b'+' | b'-', ..] | [b' ', b'+' | b'-', b' ', ..]);
            has_symbol |= power.is_some();
            if !has_symbol && !goes_on {
                // A sum of mere numbers is more likely a date.
                return if is_first {
                    self.numbered(&coefficient, start)
                } else {
                    Err(start.expected("a whole number"))
                };
            }
            let elements = &self.evaluator.elements;
            let coefficient = self.scalars().modulus.reduce(&coefficient);
            sum = elements.sum(&sum, &elements.product(&coefficient, &power.unwrap_or(Natural::one())));
            if !goes_on {
                return Ok(sum);
            }
        }
    }

    /// Beside numbers with no point, `1.000` is as likely a thousand as it is 1.
    fn check_point(&mut self, start: Cursor<'a>) -> Result<()> {
        let mut number = start;
        number.eat("-");
        match number.take_while(|byte| byte.is_ascii_digit() || byte == b'.' || byte == b'e') {
            [b'1'..=b'9', .., b'.', b'0', b'0', b'0'] => _ = self.doubtful.get_or_insert(start),
            digits => self.has_number_without_point |= !digits.contains(&b'.'),
        }
        match self.doubtful.filter(|_| self.has_number_without_point) {
            Some(place) => Err(place.error("this point may separate thousands. Save the numbers without it")),
            None => Ok(()),
        }
    }

    fn numbered(&mut self, number: &BigInt, place: Cursor) -> Result<Natural> {
        let element = self.scalars().numbered(number).map_err(|wanted| place.expected(&wanted))?;
        self.has_numbered_element |= element >= *self.scalars().modulus.value();
        Ok(element)
    }

    fn power(&mut self, row: &mut Cursor<'a>, follows_number: bool) -> Result<Natural> {
        if follows_number {
            row.eat("*");
        }
        let start = row.mark();
        let base = self.symbol(row)?;
        let has_exponent = match row.rest() {
            [b'^', ..] => row.eat("^"),
            rest => self.has_bars && rest.first().is_some_and(u8::is_ascii_digit),
        };
        let exponent = if has_exponent { row.integer()? } else { BigInt::one() };
        self.evaluator.elements.power(&base, &exponent).map_err(|cause| start.error(cause))
    }

    /// GAP's `Z(9)`, Sage's `z2` for the generator of GF(p²), Magma's `$.1`, or one letter.
    fn symbol(&mut self, row: &mut Cursor<'a>) -> Result<Natural> {
        let start = *row;
        let scalars = self.scalars();
        let order = match *row.rest() {
            [b'Z', b'(' | b'm', ..] => return self.evaluator.scalar_atom(row),
            [b'z', ..] if let Some(root) = &self.root => {
                row.offset += 1;
                return Ok(root.clone());
            }
            [b'z', b'1'..=b'9', ..] if !self.has_bars => {
                row.offset += 1;
                let degree = row.count("a degree")?;
                if degree > scalars.degree() {
                    return Err(start.error(format!("this lies in a field of degree {degree}, and not in {scalars}")));
                }
                Pow::pow(scalars.modulus.value(), degree)
            }
            [letter @ (b'$' | b'a'..=b'z' | b'A'..=b'Z'), ..]
                if scalars.is_extension_field() && *self.letter.get_or_insert(letter) == letter =>
            {
                row.offset += if row.rest()[1..].starts_with(b".1") { 3 } else { 1 };
                scalars.numbers.clone()
            }
            _ => return Err(start.expected(&format!("an element of {scalars}"))),
        };
        self.evaluator.elements.generator(&order).map_err(|cause| start.error(cause))
    }
}

/// A comma beside semicolons or tabs is a decimal comma.
fn separator(row: &[u8]) -> u8 {
    let is_in_number = |at: usize| row.get(at + 1).is_some_and(u8::is_ascii_digit);
    match memchr::memchr(b',', row) {
        _ if row.contains(&b';') => b';',
        Some(comma) if row.contains(&b'\t') && is_in_number(comma) => b'\t',
        Some(_) => b',',
        None => b' ',
    }
}
