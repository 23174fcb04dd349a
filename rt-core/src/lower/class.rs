//! Classes. The constructor and each method have a plan of their own, with the functions that they need.
//!
//! A cell is inside the object unless some plan has to count its pointers. Then all are made again, with it counted.

use super::lowering::{Cycles, Layouts, Lowering};
use super::value::{Place, Value};
use crate::plan::{Class, Field, Hold, Layout, Method, Node, Op, Plan, Public, Step, Var};
use crate::syntax::ast::BindingId;
use crate::typed::{self, Capture, Export, ExprKind, Program, Shape, Stmt};
use std::collections::HashSet;

/// How the object keeps a field.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Keeping {
    /// As any value of its type.
    General,
    /// It is the home of a cell or of data, and the methods point at it.
    Inside,
    Counted,
}

/// One plan, with the hold of each field that it points at.
struct Draft {
    plan: Plan,
    params: Vec<Var>,
    holds: Vec<Option<Hold>>,
    cycles: Cycles,
}

pub fn class(program: &Program, class: &typed::Class) -> Class {
    let Export::Tuple(exports) = &program.export else { unreachable!("a class exports its methods") };
    let mut keeping = vec![Keeping::Inside; class.fields.len()];
    loop {
        let (constructor, fields) = Lowering::new(program, Layouts::Best).constructor(class, &mut keeping);
        let method = |(method, export)| Lowering::new(program, Layouts::Best).method(class, method, export, &keeping);
        let methods: Vec<(Draft, Option<Public>)> = class.methods.iter().zip(exports).map(method).collect();
        let mut is_settled = true;
        for draft in methods.iter().map(|it| &it.0).chain([&constructor]) {
            for (keeping, hold) in keeping.iter_mut().zip(&draft.holds) {
                if *keeping == Keeping::Inside && hold.is_some_and(|hold| draft.plan.lifetime(hold).is_none()) {
                    (*keeping, is_settled) = (Keeping::Counted, false);
                }
            }
        }
        if is_settled {
            return assemble(fields, constructor, methods, exports);
        }
    }
}

/// Code from one plan can run in another's call only through an opaque field. They then share the object's run.
fn assemble(
    fields: Vec<Field>,
    mut constructor: Draft,
    mut methods: Vec<(Draft, Option<Public>)>,
    exports: &[Export],
) -> Class {
    let has_run = fields.iter().any(|field| field.layout.reaches(Layout::is_opaque));
    if has_run {
        let mut all = Cycles { needs_run: true, ..constructor.cycles };
        for Cycles { are_possible, can_be_swapped, .. } in methods.iter().map(|it| it.0.cycles) {
            all.are_possible |= are_possible;
            all.are_made_in_functions |= are_possible;
            all.can_be_swapped |= can_be_swapped;
        }
        methods.iter_mut().map(|it| &mut it.0).chain([&mut constructor]).for_each(|it| it.plan.runs = all.runs(true));
    }
    let method = |((Draft { plan, params, .. }, result), export): ((Draft, _), &Export)| Method {
        takes_self: matches!(export, Export::Function { once: true, .. }),
        params,
        result,
        plan,
    };
    let methods = methods.into_iter().zip(exports).map(method).collect();
    Class { fields, has_run, params: constructor.params, constructor: constructor.plan, methods }
}

impl Lowering<'_> {
    fn constructor(mut self, class: &typed::Class, keeping: &mut [Keeping]) -> (Draft, Vec<Field>) {
        let body = &self.program.body;
        // These are the plan's first variables, which is how a parameter finds its own.
        let param = |stmt: &Stmt| {
            let Stmt::Val(typed::Pattern::Name(name), _) = stmt else { unreachable!("a parameter has a name") };
            let layout = self.general(&name.shape);
            self.variable(Some(name), &layout)
        };
        let params = body.stmts[..class.params].iter().map(param).collect();
        let needed = Stmt::needed(&body.stmts, &mut HashSet::new(), |stmt| stmt.named_function().is_none());
        let steps = self.statements(body, &needed);
        // A closure that calls itself has a destructor, so nothing that it points at could move.
        for native in 0..self.plan.natives.len() {
            if let Some(knot) = self.plan.natives[native].knot {
                self.holds.count(&self.plan.variable(knot).layout);
            }
        }
        let ExprKind::Tuple(mentions) = &body.tail.kind else { unreachable!("the value of a class is a tuple") };
        let (mut holds, mut values, mut fields) = (Vec::new(), Vec::new(), Vec::new());
        for ((name, mention), keeping) in class.fields.iter().zip(&mentions[class.methods.len()..]).zip(keeping) {
            let (value, hold) = self.moved_into_object(*name, &steps, *keeping).unwrap_or_else(|| {
                *keeping = Keeping::General;
                let value = self.expr(mention);
                (self.generalize(value, &mention.shape), None)
            });
            holds.push(hold);
            values.push(value.node);
            fields.push(Field { name: self.index.local(*name).text.clone(), layout: value.layout });
        }
        (self.draft(Node::Tuple(values).after(steps), params, holds), fields)
    }

    /// `None` unless the name is the home of a cell or of data.
    fn moved_into_object(
        &mut self,
        name: BindingId,
        steps: &[Step],
        keeping: Keeping,
    ) -> Option<(Value, Option<Hold>)> {
        let (slot, target) = (self.slot(Capture::Name(name)), self.target_of(name)?);
        let is_home =
            |pointer: &Var| steps.iter().any(|step| matches!(step, Step::Home { pointer: own, .. } if own == pointer));
        let (value, hold) = match (&slot.layout, &slot.node) {
            (layout, _) if *layout == target && !target.is_plain() => (slot.moved(), None),
            (Layout::Pointer(hold, own), Node::Var(pointer)) if **own == target && is_home(pointer) => {
                if keeping == Keeping::Counted {
                    let counted = self.holds.count(&slot.layout);
                    return Some((Value::new(Op::Clone.of([slot.reference()]), counted), None));
                }
                (Value::new(Node::Home(*pointer), target), Some(*hold))
            }
            _ => return None,
        };
        Some(if keeping == Keeping::Counted { (self.count(value), None) } else { (value, hold) })
    }

    /// What a pointer to the value of this name would point at.
    fn target_of(&mut self, name: BindingId) -> Option<Layout> {
        let shape = &self.index.local(name).shape;
        match self.general(shape) {
            Layout::Pointer(_, cell) => Some((*cell).clone()),
            data => shape.is_data().then_some(data),
        }
    }

    fn method(
        mut self,
        class: &typed::Class,
        method: &typed::Method,
        export: &Export,
        keeping: &[Keeping],
    ) -> (Draft, Option<Public>) {
        let (body, mut mentioned) = (&self.program.body, HashSet::from([method.name]));
        let needed = Stmt::needed(&body.stmts, &mut mentioned, |_| false);
        let (mut steps, mut holds) = (Vec::new(), vec![None; keeping.len()]);
        for (index, name) in class.fields.iter().enumerate().filter(|(_, name)| mentioned.contains(name)) {
            holds[index] = self.bind_field(*name, index, keeping[index], &mut steps);
        }
        steps.extend(self.statements(body, &needed));
        let own = body.stmts.iter().filter_map(Stmt::named_function).find(|(name, _)| name.id == method.name);
        if let Some(member) = own.and_then(|(_, function)| self.members.get(&function.id)) {
            self.plan.natives[member.native].is_method = true;
        }
        let (Shape::Function(shape), Export::Function { result: export, .. }) = (&method.shape, export) else {
            unreachable!("a method is a function")
        };
        let callee = self.mention(&typed::Place {
            name: method.name,
            path: Vec::new(),
            how: typed::Use::Move,
            is_shared: false,
        });
        let callee = Place { is_owned: false, ..self.temporary(callee, &mut steps) };
        let code = self.call_from_rust(callee, shape, |this, value| this.export(value, &shape.result, export));
        let result = (!method.has_no_result).then(|| self.public(&shape.result, export));
        (self.draft(code.body.after(steps), code.params, holds), result)
    }

    fn bind_field(&mut self, name: BindingId, index: usize, keeping: Keeping, steps: &mut Vec<Step>) -> Option<Hold> {
        let (field, local) = (Node::Own(index), self.index.local(name));
        let hold = (keeping == Keeping::Inside).then(|| self.holds.fresh());
        let place = match (self.target_of(name).filter(|_| keeping != Keeping::General), hold) {
            (Some(target), Some(hold)) => {
                let layout = Layout::Pointer(hold, target.into());
                let pointer = self.variable(Some(local), &layout);
                steps.push(Step::Let(pointer, field.borrowed()));
                Place::borrowed(Node::Var(pointer), layout)
            }
            (Some(target), None) => Place::borrowed(field, Layout::counted(target)),
            (None, _) => Place::borrowed(field, self.general(&local.shape)),
        };
        self.frame.slots.insert(Capture::Name(name), place);
        hold
    }

    fn public(&mut self, shape: &Shape, export: &Export) -> Public {
        match (export, shape) {
            (Export::Handle, Shape::Cell(cell)) => Public::Handle(self.general(&cell.read)),
            (Export::Function { once, result }, Shape::Function(function)) => Public::Function {
                once: *once,
                params: function.params.iter().map(|param| self.general(param)).collect(),
                result: Box::new(self.public(&function.result, result)),
            },
            (Export::Tuple(exports), Shape::Tuple(shapes)) => {
                Public::Tuple(shapes.iter().zip(exports).map(|(shape, export)| self.public(shape, export)).collect())
            }
            (Export::Converted(public), _) => Public::Data(self.general(public)),
            _ => Public::Data(self.general(shape)),
        }
    }

    fn draft(mut self, body: Node, params: Vec<Var>, holds: Vec<Option<Hold>>) -> Draft {
        self.lower_deferred();
        let cycles = self.cycles;
        Draft { plan: self.finish(body), params, holds, cycles }
    }
}
