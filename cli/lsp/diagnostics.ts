// What `plasmac` would say of the modules that the open files belong to.
import path from 'node:path';
import { DiagnosticSeverity, type Diagnostic as Report } from 'vscode-languageserver';
import { compileSource } from '../../compiler/compile.js';
import type { Diagnostic } from '../../compiler/diagnostics/diagnostic.js';
import type { Files } from './files.js';
import { distinct, rangeOf, withIncludes } from './places.js';
import type { Module, Project } from './project.js';

/** By URI. Every open file has an entry. */
export function diagnose(project: Project): Map<string, Report[]> {
  const { files } = project;
  const reports = new Map(files.openPaths.map((file) => [files.uriOf(file), [] as Report[]]));
  const modules = new Set(files.openPaths.map((file) => project.moduleOf(file)));
  for (const module of modules) {
    const diagnostics = compile(module, files);
    for (const diagnostic of [...diagnostics, ...markIncludes(diagnostics)]) {
      const uri = files.uriOf(diagnostic.span.file.name);
      if (!reports.has(uri)) reports.set(uri, []);
      reports.get(uri)!.push(toReport(diagnostic, files));
    }
  }
  // A header that two modules include would have each of its faults twice.
  const keyOf = ({ range, message }: Report): string => JSON.stringify([range, message]);
  return new Map([...reports].map(([uri, all]) => [uri, distinct(all, keyOf)]));
}

/** Faults in `asm` text and in the module's size show only in compiling. */
function compile({ file, name, diagnostics }: Module, files: Files): Diagnostic[] {
  if (!name) return diagnostics;
  const run = (optimize: boolean): ReturnType<typeof compileSource> =>
    compileSource(file.name, file.text, { optimize, findFile: files.find });
  // Optimising takes most of the time, and matters only to a module that is too large without it.
  const quick = run(false);
  return (quick.output || diagnostics.some(isError) ? quick : run(true)).diagnostics;
}

/** An error in an included file also shows at the `include`, since that file may not be on the screen. */
function markIncludes(diagnostics: Diagnostic[]): Diagnostic[] {
  const marks = diagnostics.filter(isError).flatMap(({ span, text }) =>
    withIncludes(span)
      .slice(1)
      .map((include): Diagnostic => {
        const place = `${path.basename(span.file.name)}:${span.file.positionAt(span.start).line}`;
        return { severity: 'error', span: include, text: `in ${place}: ${text}`, notes: [{ text, span }] };
      }),
  );
  return distinct(marks, ({ span }) => `${span.start} ${span.file.name}`);
}

function isError({ severity }: Diagnostic): boolean {
  return severity === 'error';
}

function toReport({ severity, text, span, suggestion, notes = [] }: Diagnostic, files: Files): Report {
  const hint = suggestion === undefined ? '' : `; did you mean '${suggestion}'?`;
  return {
    source: 'plasmac',
    severity: severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    range: rangeOf(span),
    message: [text + hint, ...notes.filter((note) => !note.span).map((note) => note.text)].join('\n'),
    relatedInformation: notes.flatMap((note) =>
      note.span ? { location: files.locate(note.span), message: note.text } : [],
    ),
  };
}
