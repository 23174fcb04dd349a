//! The checker's messages. Each says what happened in the user's names, and then what to write instead.

mod boundary;
mod claim;
mod class;
mod dangling;
mod data;
mod effect;
mod jump;
mod kill;
mod limit;
mod matching;
mod misfit;
mod mismatch;
mod misuse;
mod overlap;
mod qualifier;
mod race;
mod route;
mod use_after_kill;
mod words;
mod written;

use crate::check::rules::{Failure, View};
use crate::diagnostic::Diagnostic;
use words::{miscounted, type_error};

pub fn diagnose(view: &View, failure: Failure) -> Diagnostic {
    match failure {
        Failure::Limit(limit, span) => limit::exceeded(limit, span),
        Failure::Malformed(mistake, span) => view.malformed(mistake, span),
        Failure::Mismatch { why, found, expected, site, span } => view.mismatch(why, found, expected, site, span),
        Failure::Branches { found, other, span } => view.unlike_branches(span, other, found),
        Failure::Untyped(span) => view.untyped(span),
        Failure::Data(fault, span) => view.data_fault(&fault, span),
        Failure::NotAValue(name) => view.not_a_value(name),
        Failure::NoComponent { ty, index, span } => view.no_component(span, ty, index),
        Failure::Case { pattern, ty } => view.wrong_case(pattern, ty),
        Failure::Uncovered { missing, has_guard, span } => view.uncovered(missing, has_guard, span),
        Failure::Pattern { ty, parts, span } => view.wrong_pattern(span, ty, parts),
        Failure::Unprintable { operand, ty } => view.unprintable(operand, ty),

        Failure::UseAfterKill { used, loop_mark } => view.use_after_kill(used, loop_mark),
        Failure::Dangling { root, reached, span } => view.dangling(root, reached, span),
        Failure::Overlap { clash, callee, arguments, span } => view.overlap(clash, callee, arguments, span),
        Failure::NotASide(ty, span) => view.not_a_side(ty, span),
        Failure::Race { touches, overlap } => view.race(touches, overlap),
        Failure::UndeclaredEffect { event, var, is_kill, declared } => {
            view.undeclared_effect(event, var, is_kill, declared)
        }

        Failure::Misplaced(jump, span) => jump::misplaced(&jump, span),
        Failure::Returns { found, other, span } => view.unlike_results(span, found, other),

        Failure::BadCall { callee, ty, given, of_types, span } => view.bad_call(span, callee, ty, given, of_types),
        Failure::ParameterCount { wanted, given, span } => {
            type_error(span, miscounted("the expected function", "parameter", wanted, given))
        }
        Failure::UntypedParam { name, expected } => view.untyped_param(name, expected),
        Failure::TypesDependOnShift { callee, span } => view.types_depend_on_shift(span, callee),
        Failure::MissingResult { name, is_alone } => view.missing_result(name, is_alone),
        Failure::NoFixedPoint { name, inferred } => view.no_fixed_point(name, inferred),

        Failure::NotACell { operand, ty, action, span } => view.not_a_cell(operand, ty, action, span),
        Failure::Owned { operand, action, span } => view.owned(operand, action, span),
        Failure::NotOwning(operand) => view.not_owning(operand),
        Failure::OwnedWithoutMove(init) => view.owned_without_move(init),
        Failure::FreshInCell { ty, span } => view.fresh_in_cell(span, ty, None),
        Failure::UnreadableWrites { write, read, types_fit, span } => {
            view.unreadable_writes(span, write, read, types_fit)
        }

        Failure::FromRust { ty, span } => view.made_by_rust(span, ty),
        Failure::CellByValue(name) => view.cell_by_value(name),
        Failure::StraySign { sign, operand, span } => view.stray_sign(sign, operand, span),
        Failure::BadCast { ty, span } => view.bad_cast(span, ty),
        Failure::NotLendable(name, refusal) => view.not_lendable(name, refusal),
        Failure::NotExportable(refusal, span) => view.not_exportable(span, refusal),
        Failure::LentThroughMatch(name) => view.lent_through_match(name),
        Failure::LentThroughLoop(name) => view.lent_through_loop(name),
        Failure::LentThroughCall(name) => view.lent_through_call(name),
        Failure::LentTwice(name) => view.lent_twice(name),
        Failure::LentOverlap { this, other, overlap } => view.lent_overlap(this, other, overlap),

        Failure::Class(fault, name, span) => view.class_fault(&fault, name, span),

        Failure::ClaimedType { inferred, claimed, span } => view.claimed_type(inferred, claimed, span),
        Failure::ClaimedEffect { inferred, claimed, span } => view.claimed_effect(inferred, claimed, span),
    }
}
