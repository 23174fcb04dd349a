//! A plan's decisions as text: the layout of each name, and the signature of each routine.

use super::layout::Layout;
use super::program::{Plan, Runs};
use std::fmt;

impl fmt::Display for Plan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for variable in &self.variables {
            if let Some((name, _)) = &variable.name {
                writeln!(f, "{name}: {}", self.show(&variable.layout))?;
            }
        }
        for routine in &self.routines {
            let params = self.list(routine.params.iter().map(|param| &self.variable(*param).layout), ", ");
            writeln!(f, "fn {}({params}) -> {}", routine.name, self.show(&routine.result))?;
        }
        match self.runs {
            Runs::None => Ok(()),
            Runs::ForChains | Runs::One => writeln!(f, "one run"),
            Runs::PerCall => writeln!(f, "a run per call"),
        }
    }
}

impl Plan {
    fn show(&self, layout: &Layout) -> String {
        let parts = |separator| self.list(layout.parts(), separator);
        match layout {
            Layout::Rust(index) => format!("Rust{index}"),
            Layout::Host(index) => format!("Host{index}"),
            Layout::Native(index, _) => format!("Native{index}"),
            Layout::Tuple(_) => format!("({})", parts(", ")),
            Layout::Record(data, _) => format!("{}({})", data.name, parts(", ")),
            Layout::List(element) => format!("Vec<{}>", self.show(element)),
            Layout::Enum(..) => format!("enum({})", parts(" | ")),
            Layout::Named(index) => self.named[index].name.to_string(),
            Layout::Pointer(hold, cell) if self.lifetime(*hold).is_none() && self.pools.contains(cell) => {
                format!("Pooled<{}>", self.show(cell))
            }
            Layout::Closure(_) => format!("{{{}}}", parts(", ")),
            Layout::Choice(_) => parts(" | "),
            Layout::Cell(content) => format!("Cell<{}>", self.show(content)),
            Layout::Pointer(hold, target) if self.lifetime(*hold).is_none() => format!("Rc<{}>", self.show(target)),
            Layout::Pointer(_, target) | Layout::Borrowed(target) => format!("&{}", self.show(target)),
            Layout::Function(it) => format!("Function<{}, {}>", self.show(&it.param), self.show(&it.result)),
            leaf => format!("{leaf:?}"),
        }
    }

    fn list<'a>(&self, layouts: impl IntoIterator<Item = &'a Layout>, separator: &str) -> String {
        layouts.into_iter().map(|layout| self.show(layout)).collect::<Vec<_>>().join(separator)
    }
}
