//! Commands: from their operands to an [`Answer`].

use super::Evaluator;
use super::calls::Call;
use super::over::Over;
use crate::algebra::{Hom, Module};
use crate::error::Result;
use crate::lang::answer::{Answer, Freeness, Operand, Proof};
use crate::lang::diagnostic::{At, Checked, Fault, quoted};
use crate::lang::syntax::{Command, Expression, Form};
use crate::lang::vocabulary::{self, METHODS};
use crate::solve::{self, Generators, Method, Trace, Verdict};

/// Whether more than the value will be looked at.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Detail {
    Value,
    Full,
}

/// The methods that `using` can give a command.
fn methods(command: &str) -> &'static [Method] {
    match command {
        "iso" => &[Method::Auto, Method::Splitter, Method::SideExit],
        "summand" => &[Method::Auto, Method::Splitter],
        "gens" | "cyclic" | "free" => &[Method::Auto, Method::SideExit],
        _ => &[],
    }
}

fn method_name(method: Method) -> &'static str {
    METHODS[method as usize]
}

impl Evaluator<'_> {
    pub(super) fn command(&self, command: &Command, detail: Detail, trace: &mut Trace) -> Checked<Answer> {
        let (call, method) = (Call::of_command(command), self.method(command)?);
        let (over, span) = (self.over(call.arguments), call.span);
        let only = || self.only_operand(call, &over);
        match call.word() {
            "iso" | "summand" | "hom" => {
                let [left, right] = self.two_modules(call, &over)?;
                let (left, right) =
                    (self.operand(call.arguments[0].span, left), self.operand(call.arguments[1].span, right));
                on_pair(call.word(), left, right, method, trace).at(span)
            }
            "nilpotent" => {
                let ideal = self.only_module(call, &over)?;
                if let Form::Sum(_) = only()?.bare().form {
                    let inclusion = ideal.value.as_left_ideal().at(only()?.span);
                    inclusion.map_err(|fault| self.sum_of_submodules(&call.arguments[0], fault))?;
                }
                on_module(call.word(), ideal, method, trace).at(span)
            }
            "gens" | "cyclic" | "free" | "approx" => {
                on_module(call.word(), self.only_module(call, &over)?, method, trace).at(span)
            }
            "order" => self.order(only()?, &over),
            "show" => self.show(only()?, &over),
            "splitter" => {
                let map = self.operand(only()?.span, self.map(only()?)?);
                let (source, target) = (map.value.source().representation(), map.value.target().representation());
                let result = solve::splitter(source, target, map.value.matrix(), trace).at(span)?.map(Box::new);
                Ok(Answer::Splitter { map, result })
            }
            "simples" => self.simples(self.operand(only()?.span, self.ring(only()?)?), detail).at(span),
            word => self.structure(word, self.only_module(call, &over)?, detail).at(span),
        }
    }

    fn only_module(&self, call: Call, over: &Over) -> Checked<Operand<Module>> {
        let operand = self.only_operand(call, over)?;
        Ok(self.operand(operand.span, self.module(operand, over)?))
    }

    /// `gens (2, x)` reads as two operands, and means an ideal.
    fn only_operand<'e>(&self, call: Call<'e>, over: &Over) -> Checked<&'e Expression> {
        call.exactly().map(|[operand]| operand).map_err(|fault| {
            let is_ideal = self.known_ring(over).is_some_and(|ring| self.are_elements(call.arguments, &ring));
            if is_ideal { fault.hint(self.ideal_hint(call.arguments)) } else { fault }
        })
    }

    fn method(&self, command: &Command) -> Checked<Method> {
        let (word, offered) = (&command.word.text, methods(&command.word.text));
        let Some(typed) = &command.method else {
            return Ok(if offered.contains(&self.settings.method) { self.settings.method } else { Method::Auto });
        };
        let names: Vec<&str> = offered.iter().map(|&method| method_name(method)).collect();
        match names.iter().position(|name| name.eq_ignore_ascii_case(&typed.text)) {
            Some(index) => Ok(offered[index]),
            None if offered.is_empty() => {
                Err(Fault::new(typed.span, format!("`{word}` has no choice of method")).hint("leave out `using`"))
            }
            None => Err(Fault::new(typed.span, format!("`{word}` has no method {}", quoted(&typed.text)))
                .hint(format!("its methods are: {}", names.join(", ")))
                .suggest(vocabulary::closest(&typed.text, names))),
        }
    }
}

fn on_pair(
    word: &str,
    left: Operand<Module>,
    right: Operand<Module>,
    method: Method,
    trace: &mut Trace,
) -> Result<Answer> {
    let (source, target) = (left.value.representation(), right.value.representation());
    Ok(match word {
        "iso" => Answer::Iso { result: solve::isomorphism(source, target, method, trace)?, left, right },
        "summand" => {
            Answer::Summand { result: Box::new(solve::common_summand(source, target, method, trace)?), left, right }
        }
        _ => Answer::Hom { result: Box::new(Hom::new(source, target)), left, right },
    })
}

fn on_module(word: &str, module: Operand<Module>, method: Method, trace: &mut Trace) -> Result<Answer> {
    let (ring, representation) = (module.value.ring(), module.value.representation());
    let mut generators = || solve::least_generators(representation, method, trace);
    Ok(match word {
        "gens" => Answer::Gens { result: generators()?, module },
        "cyclic" => Answer::Cyclic { result: generators()?, module },
        "free" => {
            let free_rank = module.value.free_rank()?;
            let generators = free_rank.map(|_| generators()).transpose()?;
            Answer::Free { result: Freeness { free_rank, generators }, module }
        }
        "nilpotent" => {
            let (ideal, table) = (module.value.as_left_ideal()?, ring.table()?);
            Answer::Nilpotent { result: solve::nilpotent(&table.regular, &table.one, &ideal, trace)?, ideal: module }
        }
        _ => {
            let table = ring.table()?;
            Answer::Approx {
                result: Box::new(solve::approximation(&table.regular, &table.one, representation, trace)?),
                module,
            }
        }
    })
}

/// What `why` needs besides the answer.
pub fn proof(answer: &Answer) -> Result<Proof> {
    let lower_bound = |module: &Operand<Module>, found: &Generators| {
        let simple = found.witness.as_ref()?;
        Some(Proof::LowerBound { order: simple.order(), maps: Hom::new(module.value.representation(), simple).order() })
    };
    // The reader checks the bound with `witness(M)`, so it must be that module, whichever method found the answer.
    let witnessed = |module: &Operand<Module>| -> Result<Option<Proof>> {
        let found = solve::least_generators(module.value.representation(), Method::Auto, &mut Trace::default())?;
        Ok(lower_bound(module, &found))
    };
    let proof = match answer {
        Answer::Iso { left, right, result: Verdict::Different(_) } => {
            solve::simplest_difference(left.value.representation(), right.value.representation())?
                .map(Proof::NotIsomorphic)
        }
        Answer::Gens { module, .. } | Answer::Cyclic { module, .. } => witnessed(module)?,
        Answer::Free { module, result } if result.generators.is_some() => witnessed(module)?,
        _ => None,
    };
    Ok(proof.unwrap_or(Proof::FromAnswer))
}
