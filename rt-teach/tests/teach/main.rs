//! rt-teach as its users meet it: the macro, the command, the course and the page.

#[cfg(unix)]
mod browser;
mod command;
mod course;
mod files;
mod listing;
#[cfg(unix)]
mod page;
mod stories;
