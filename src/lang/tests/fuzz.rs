//! Seeded nonsense: whatever is typed gets an answer or a proper error. `MIP_FUZZ=100000` tries that many statements.

use super::*;
use crate::error::Error;
use crate::lang::eval::Parameter;
use crate::linalg::Random;

const SETTING: &str =
    "group G = Sym(3); ring A = GF(4)[G]; module P = perm; ring Q = Path(Z/2, a: 1 -> 2); ring B = Z[x]
    ring R = Z/4[x]/(x^2); module M = R/(2) + R/(x); module N = <a, b | 2a + xb, xa>; module I = ideal(2, x)
    map f: R -> R = [[1 + x]]; map g = summand M N";

/// For each kind, its letter and its forms. `$` and a letter stands for an expression of that kind; the first forms have none.
pub type Forms = [(char, &'static [&'static str])];

/// The notation. The calls of builtins come from their table.
#[rustfmt::skip]
const NOTATION: &Forms = &[
    ('s', &["list", "ring S = $r", "module X = $m", "module X over $r = $m", "group H = $g", "map h = $f", "map h = iso $m, $m",
        "map h: $m -> $m = $a", "map h: $m -> $m = ($v -> $v)", "$c", "$c", "$c", "$c", "why $c", "why $c", "trace $c", "assert $b",
        "assert not $c <= $n", "ask \"?\" $c", "show $e", "show f($v)", "$m", "write $x \"w.mip\"; load \"w.mip\"",
        "write $m \"w.json\"", "write $m \"w.g\"", "write $m \"w.txt\"", "save \"s.mip\"; load \"s.mip\"", "draw $m \"d.svg\"",
        "let k = $x", "for k in $l do $s; end", "print f\"{$x}\"", "$c over $r", "$c using splitter", "$c using sideexit"]),
    ('c', &["gens M"]),
    ('x', &["k", "$b", "$n", "$l", "$e", "$r", "$g", "$m", "$f", "$l[$n]", "$f($v)"]),
    ('b', &["true", "$x == $x", "$x <= $x", "$x in $x", "not $b", "($b) and $b", "$b or $b"]),
    ('l', &["[]", "[M, R]", "k", "[$x, $x]", "$n..$n", "[$x for k in $l if $b]", "$a"]),
    ('t', &["\"w.json\"", "\"w.g\"", "\"w.mip\""]),
    ('r', &["R", "R", "Q", "B", "S", "Z", "F_4", "Z/$n", "$r[x]", "$r<a, b>", "$r/($e)", "$r/($e, $e = $e)", "$r[x]/(x^2, $e)",
        "$r[$g]", "Path($r, a: $n -> $n)", "($r * $r)", "table([x: $n, a: $n], x*x = x, x*a = a, a*x = $e, a*a = $e)", "$r/($e)^$n"]),
    ('g', &["G", "H", "<a = ($n,$n)($n), b = ()>"]),
    ('m', &["M", "N", "R", "I", "X", "0", "P", "$r", "Z/$n", "($m)^$n", "$m + $m", "($m)/($v)", "R/($e, $e)^$n", "($m)/($m)",
        "<a, b | $v, $v = $v>", "coker $a", "action(x = $a)", "action([$n, $n], x = $a)", "rep([$n, $n], a = $a)", "M/$nM"]),
    ('f', &["f", "g", "h", "$f*$f", "($f + $f)", "$f^$n", "$f^-1", "$e*$f", "($f - $n)"]),
    ('a', &["[]", "[[]]", "[[$e]]", "[[$e, $e], [$e, $e]]", "[[0, $n], [$n, 0]]", "[[$e], [$e]]"]),
    ('v', &["a", "b", "0", "$e", "[$e, $e]", "($e)*$v", "$v - $v"]),
    ('e', &["x", "x", "2", "1", "a", "z", "e11", "u1", "$n", "$e + $e", "($e)($e)", "-$e", "($e)^$n", "($e)^-1", "$nx²", "$e/$n"]),
    ('n', &["2", "1", "0", "3", "4", "2", "1", "(-1)"]),
];

/// The kind under which a builtin's calls are listed. A number is one of the `x`, as a large one would make vast modules.
fn letter(kind: Kind) -> char {
    match kind {
        Kind::Ring => 'r',
        Kind::Group => 'g',
        Kind::Module => 'm',
        Kind::Map => 'f',
        Kind::Truth => 'b',
        Kind::List | Kind::Count => 'l',
        _ => 'x',
    }
}

fn argument(parameter: Parameter) -> &'static str {
    match parameter {
        Parameter::Module | Parameter::RightModule | Parameter::Presentation => "$m",
        Parameter::Ring => "$r",
        Parameter::Group => "$g",
        Parameter::Map => "$f",
        Parameter::Integer | Parameter::Natural => "$n",
        Parameter::Text => "$t",
        Parameter::Element => "$v",
        Parameter::Matrix => "$a",
        _ => "$x",
    }
}

/// The notation, and every builtin with each number of arguments that it takes.
fn all_forms() -> Vec<(char, &'static [&'static str])> {
    let mut forms: Vec<(char, Vec<&str>)> = NOTATION.iter().map(|&(kind, forms)| (kind, forms.to_vec())).collect();
    let mut add = |kind: char, form: String| forms.iter_mut().find(|it| it.0 == kind).unwrap().1.push(form.leak());
    for builtin in BUILTINS.all() {
        for count in builtin.parameters.len()..=builtin.most_operands().min(builtin.parameters.len() + 2) {
            let arguments = builtin.each_parameter().take(count).map(argument).collect::<Vec<_>>().join(", ");
            let call = if builtin.most_operands() == 0 { String::new() } else { format!("({arguments})") };
            add(letter(builtin.gives), format!("{}{call}", builtin.name));
            if builtin.is_command {
                add('c', format!("{} {arguments}", builtin.name));
            }
        }
    }
    forms.into_iter().map(|(kind, forms)| (kind, &*forms.leak())).collect()
}

#[rustfmt::skip]
const NOISE: &[&str] = &[
    "(", ")", "[", "]", "<", ">", "⟨", "⟩", ",", ";", "=", "==", "->", "<-", "|", ":", "^", "/", "*", "-", " ", "\n", "#", "\"", "“", "'", "²",
    "⁻", "é", "ℤ", "𝑥", "\u{200b}", "\u{301}", "\0", "_", "Z", "over", "using", "not", "coker", "99999999999999999999", "∞", "≤", "..",
    "{", "}", "@1", " in ", " for ", " do ", "∩", "∈",
];

pub fn expand(table: &Forms, kind: char, depth: usize, random: &mut Random) -> String {
    let (_, forms) = table.iter().find(|(letter, _)| *letter == kind).unwrap();
    let leaves = forms.iter().take_while(|form| !form.contains('$')).count();
    let is_leaf = depth == 0 || !matches!(kind, 's' | 'c') && random.index(3) == 0;
    let mut pieces = forms[random.index(if is_leaf && leaves > 0 { leaves } else { forms.len() })].split('$');
    let first = pieces.next().unwrap().to_owned();
    pieces.fold(first, |text, piece| {
        text + &expand(table, piece.chars().next().unwrap(), depth.saturating_sub(1), random) + &piece[1..]
    })
}

fn mutate(text: &mut String, random: &mut Random) {
    let start = text.floor_char_boundary(random.index(text.len() + 1));
    let end = text.floor_char_boundary(start + random.index(4));
    text.replace_range(start..end, if random.index(4) == 0 { "" } else { NOISE[random.index(NOISE.len())] });
}

#[test]
fn nonsense_gets_an_answer_or_an_error() {
    let count = std::env::var("MIP_FUZZ").map_or(4000, |count| count.parse().unwrap());
    let (mut random, mut desk) = (Random::new(count), Desk::new());
    desk.session.settings.steps = 20_000;
    let forms = all_forms();
    let (mut faults, mut answers) = (Vec::new(), 0);
    for round in 0..count {
        if round % 25 == 0 {
            desk.check(SETTING);
        }
        let mut text = expand(&forms, 's', 3, &mut random);
        for _ in 0..random.index(6).saturating_sub(3) {
            mutate(&mut text, &mut random);
        }
        println!("{text}");
        is_incomplete(&text);
        for statement in desk.script(&text) {
            match desk.run(&statement) {
                Ok(_) => answers += 1,
                Err(Diagnostic { error: Error::Internal(cause), .. }) => faults.push(format!("{text}\n    {cause}")),
                Err(Diagnostic { source, span, .. }) => {
                    assert!(source.text.get(span.start..span.end).is_some(), "{text}")
                }
            }
        }
    }
    assert!(faults.is_empty(), "\n{}\n", faults.join("\n"));
    assert!(answers > count / 10, "too little of it makes sense to try the evaluator");
}
