//! `rust` blocks, and what is lent to them.
//!
//! Outside functions a block is emitted in place. The snippet's functions are `fn` items, which see no Rust locals, so
//! all the blocks inside one outermost function go into its *host*: a Rust closure that stands where that function is
//! written, and that the function captures. One closure for all lets them share what it takes by move.

use super::repr::Repr;
use super::scan::{HostId, LambdaId, uncoerced};
use super::{Code, Emitter, case, cases, list, numbered, tuple};
use quote::ToTokens;
use rt_core::syntax::ast::{Name, RustId};
use rt_core::typed::{Expr, ExprKind, FunctionShape, Shape};

pub fn parts(block: &Expr) -> (RustId, &[Expr]) {
    let ExprKind::Rust(code, lent) = &block.kind else { unreachable!("this is a `rust` block") };
    (*code, lent)
}

/// The statements that prepare the values lent to one block.
#[derive(Default)]
struct Loans {
    /// These may use the store.
    values: String,
    /// These go through `__lender`.
    loans: String,
    needs_lender: bool,
}

impl<'a> Emitter<'a, '_> {
    pub(super) fn rust(&mut self, block: &'a Expr) -> Code {
        self.rust_blocks += 1;
        let (_, lent) = parts(block);
        let mut loans = Loans::default();
        let arguments = lent.iter().enumerate().map(|(at, value)| self.lend(value, &format!("__l{at}"), &mut loans));
        let arguments = tuple(arguments);
        let run = match self.frame {
            Some(_) => self.call_host(block, &arguments),
            None if lent.is_empty() => self.user_code(block),
            None => self.run_with(block, &arguments),
        };
        let Loans { values, loans, needs_lender } = loans;
        let lender = if needs_lender { "let __lender = __rt::Lender::new(__s);" } else { "" };
        let at = lent.first().unwrap_or(block).span.first.0;
        Code::new(format!("~{at} {{ {values} {lender} {loans} {run} }}"), self.general(&block.shape))
    }

    /// The expression that Rust gets for a lent value, which `name` holds meanwhile.
    fn lend(&mut self, value: &'a Expr, name: &str, loans: &mut Loans) -> String {
        let (code, argument) = match &value.shape {
            Shape::Cell(cell) => {
                let code = self.operand(value);
                let code = self.as_cell(code);
                let argument = self.lend_cell(name, &code.repr, &cell.read, loans);
                (code, argument)
            }
            Shape::Function(function) => {
                let mut code = self.callee(value);
                code.text = self.copy(&code.text, &code.repr);
                let argument = self.lend_function(name, &code.repr, function, loans);
                (code, argument)
            }
            data => {
                let (code, repr) = (self.operand(value), self.general(data));
                (self.converted(code, repr), name.to_owned())
            }
        };
        loans.values += &format!("let {name} = {};", code.text);
        format!("~{} ({argument})", value.span.first.0)
    }

    fn lend_cell(&mut self, name: &str, cell: &Repr, content: &Shape, loans: &mut Loans) -> String {
        let wanted = self.general(content);
        let stored = if let Repr::Local(_, stored) = cell { stored } else { &Repr::Boxed };
        let stays_boxed = *stored == Repr::Boxed && matches!(wanted, Repr::Str | Repr::Rust(_));
        let lent = if stays_boxed { stored } else { &wanted };
        let (open, close) = (self.converter(stored, lent), self.converter(lent, stored));
        let loan = match cell {
            Repr::Local(..) if lent == stored && !self.is_copy(stored) => format!("{name}.lend_in_place()"),
            Repr::Local(..) => format!("{name}.lend({open}, {close})"),
            _ => format!("__lender.lend({name}, {open}, {close})"),
        };
        loans.needs_lender |= *cell == Repr::Cell;
        loans.loans += &format!("let mut {name} = {loan};");
        let unwrap = if stays_boxed { format!(".unwrap_mut::<{}>()", self.type_of(&wanted)) } else { String::new() };
        format!("{name}.content(){unwrap}")
    }

    fn lend_function(&mut self, name: &str, repr: &Repr, shape: &FunctionShape, loans: &mut Loans) -> String {
        loans.needs_lender = true;
        let (params, call) = self.call_from_rust(self.callee_at(Code::new(name, repr.clone())), shape);
        let result = self.general(&shape.result);
        let call = self.convert(call, &result);
        loans.loans += &format!("let {name} = |{params}| {{ let __s = &mut *__lender.enter(); {call} }};");
        format!("&{name}")
    }

    /// The parameters of a Rust closure, and a call of `function` with them.
    pub(super) fn call_from_rust(&mut self, function: Code, shape: &FunctionShape) -> (String, Code) {
        let names = numbered("__a", shape.params.len());
        let arguments: Vec<_> = names.iter().zip(&shape.params).map(|(a, ty)| Code::new(a, self.general(ty))).collect();
        let params = list(arguments.iter().map(|value| format!("{}: {}", value.text, self.type_of(&value.repr))));
        let result = self.apply(function, arguments, &shape.result);
        (params, self.placed(result))
    }

    /// Statements that give the lent values the user's own names, and end in the block's value.
    fn run_with(&mut self, block: &Expr, values: &str) -> String {
        let names = tuple(parts(block).1.iter().map(|value| {
            let Expr { kind: ExprKind::Name(id), span, .. } = uncoerced(value) else { unreachable!("names are lent") };
            let text = self.scan.binding(*id).local.expect("a lent name is declared").text.clone();
            let ident = self.template.sources.ident(&Name { text, span: *span, context: 0, binding: Some(*id) });
            let name = self.template.fragment(ident.into_token_stream());
            if matches!(value.shape, Shape::Cell(_) | Shape::Function(_)) { name } else { format!("mut {name}") }
        }));
        format!("#[allow(unused_mut)] let {names} = {values}; {}", self.user_code(block))
    }

    /// The variable and the value of the host of `lambda`, if it has one.
    pub(super) fn host(&mut self, lambda: LambdaId) -> Option<(String, String)> {
        let host = self.scan.lambdas[lambda].host?;
        // The types in its bound must be known even if nothing calls the function.
        self.host_bound(host);
        let blocks = &self.scan.hosts[host];
        let arms = blocks.iter().enumerate().map(|(index, block)| {
            let run = format!("{{ {} }}", self.run_with(block, "__lent"));
            format!("{} => {}", case(index, blocks.len(), "__lent"), case(index, blocks.len(), &run))
        });
        let (arms, at) = (list(arms), blocks[0].span.first.0);
        let closure = format!("|__block| match __block {{ {arms} }}");
        let value = if self.captures_by_move {
            format!("__rt::Rc::new(__host{host}(__k, move {closure}))")
        } else if self.loops == 0 {
            // A reference is `Copy` even if the closure is faulty, so rustc gets to say what is really wrong with it.
            self.lasting_hosts.push(host);
            format!("__closure{host} = __host{host}(__k, {closure}); &__closure{host}")
        } else {
            format!("__host{host}(__k, {closure})")
        };
        Some((format!("__h{host}"), format!("~{at} {{ {value} }}")))
    }

    /// A host takes the values lent to one of its blocks, and gives the value of the same one.
    pub(super) fn host_bound(&mut self, host: HostId) -> String {
        let blocks = &self.scan.hosts[host];
        let inputs: Vec<_> =
            blocks.iter().map(|block| tuple(parts(block).1.iter().map(|value| self.lent_type(&value.shape)))).collect();
        let outputs: Vec<_> = blocks.iter().map(|block| self.data_type(&block.shape)).collect();
        format!("__rt::Fn({}) -> {}", cases(&inputs), cases(&outputs))
    }

    fn lent_type(&mut self, shape: &Shape) -> String {
        match shape {
            Shape::Cell(cell) => format!("&mut {}", self.data_type(&cell.read)),
            Shape::Function(function) => {
                let params = list(function.params.iter().map(|param| self.data_type(param)));
                format!("&dyn __rt::Fn({params}) -> {}", self.data_type(&function.result))
            }
            data => self.data_type(data),
        }
    }

    fn data_type(&mut self, shape: &Shape) -> String {
        let repr = self.general(shape);
        self.type_of(&repr)
    }

    fn call_host(&self, block: &Expr, arguments: &str) -> String {
        let (host, index) = self.scan.host_entry(block);
        let count = self.scan.hosts[host].len();
        let call = format!("__h{host}({})", case(index, count, arguments));
        match count {
            1 => call,
            _ => format!("match {call} {{ {} => __x, _ => __rt::unreachable() }}", case(index, count, "__x")),
        }
    }
}
