//! Tests of the questions, on marked-up source. `‸` is the cursor, `«»` stand around each name that
//! is expected, and a line `//- path` starts another file. The first file is `/project/main.ori`.

mod built_ins;
mod completion;
mod definition;
mod fixture;
mod hover;
mod imports;
mod references;
mod rename;
mod signature_help;
mod symbols;
