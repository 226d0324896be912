//! Reading `xy` as `x*y`.

use crate::lang::diagnostic::{Checked, Fault, quoted};
use crate::lang::limits;
use crate::lang::source::Span;

/// The known names that `text` is made of, if it splits at all. It is an error if it splits in more than one way.
pub fn split(text: &str, span: Span, is_known: impl Fn(&str) -> bool) -> Checked<Option<Vec<&str>>> {
    if is_known(text) {
        return Ok(Some(vec![text]));
    }
    let cuts: Vec<usize> = text.char_indices().map(|(at, _)| at).chain([text.len()]).collect();
    let last = cuts.len() - 1;
    if last > limits::SPLIT_LETTERS {
        let message = format!("a run of names is limited to {} letters", limits::SPLIT_LETTERS);
        return Err(Fault::limit(span, message).hint("put `*` between the names"));
    }
    // next[i] holds up to two cuts at which a name from cut i can end, with the rest of the text made of names too.
    let mut next: Vec<Vec<usize>> = vec![Vec::new(); last + 1];
    for from in (0..last).rev() {
        let ends = (from + 1..=last).filter(|&to| to == last || !next[to].is_empty());
        next[from] = ends.filter(|&to| is_known(&text[cuts[from]..cuts[to]])).take(2).collect();
    }
    if next[0].is_empty() {
        return Ok(None);
    }
    let reading = |choose: fn(&[usize]) -> Option<&usize>| -> Vec<&str> {
        let path: Vec<usize> = std::iter::successors(Some(0), |&from| choose(&next[from]).copied()).collect();
        path.windows(2).map(|ends| &text[cuts[ends[0]]..cuts[ends[1]]]).collect()
    };
    let (one, other) = (reading(<[usize]>::first), reading(<[usize]>::last));
    if one == other {
        return Ok(Some(one));
    }
    let message = format!("{} could be {} or {}", quoted(text), quoted(&one.join("*")), quoted(&other.join("*")));
    Err(Fault::new(span, message).hint("put `*` between the names"))
}
