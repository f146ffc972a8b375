// A definition in words, for hover and completion.
import type { Definition } from '../../compiler/analyze.js';
import type { ConstantDefinition, FunctionDefinition } from '../../compiler/check/scope.js';
import { plural } from '../../compiler/check/wording.js';
import type { Width } from '../../compiler/ir/ir.js';
import { hex } from '../../common/hex.js';
import { isExported, namesModule } from './navigation.js';

/** Much as it would be declared, with values and sizes worked out. */
export function declarationOf(definition: Definition): string {
  const exported = isExported(definition) ? 'export ' : '';
  switch (definition.kind) {
    case 'constant':
      return constantDeclaration(definition);
    case 'function':
      return `${exported}${definition.role} ${signatureOf(definition)}`;
    case 'local':
      return variableDeclaration(definition.name, definition.width, definition.local.size);
    case 'global': {
      const { name, width, symbol } = definition;
      if (namesModule(definition)) return `import ${name}`;
      return exported + variableDeclaration(name, width, symbol.kind === 'data' ? symbol.size : width);
    }
  }
}

/** What the declaration leaves unsaid; perhaps nothing. */
export function factsOf(definition: Definition): string {
  const { owner, importedFrom } = definition;
  if (definition.kind === 'local') {
    const role = definition.role === 'parameter' ? 'parameter' : 'local variable';
    return `${role} of ${owner?.name}, at frame offset ${definition.local.offset}`;
  }
  if (definition.kind !== 'constant')
    return importedFrom && !namesModule(definition) ? `imported from ${importedFrom}` : '';
  if (definition.role === 'const') return '';
  if (definition.role === 'struc') return `size: ${plural(definition.value, 'byte')}`;
  return `offset ${definition.value} (${inHex(definition.value)}) in ${owner?.name ?? 'a struc'}`;
}

function signatureOf({ name, signature }: FunctionDefinition): string {
  return signature ? `${name}(${signature.parameters.join(', ')})#${signature.resultCount}` : name;
}

function constantDeclaration({ name, role, value, field }: ConstantDefinition): string {
  if (field) return variableDeclaration(name, field.width, field.size);
  return role === 'struc' ? `struc ${name}` : `const ${name} = ${value} // ${inHex(value)}`;
}

function variableDeclaration(name: string, width: Width, size: number): string {
  const count = size === width ? '' : `[${Math.ceil(size / width) || ''}]`;
  return `${width === 1 ? 'byte' : 'word'} ${name}${count}`;
}

function inHex(value: number): string {
  return hex(value < 0 ? value & 0xffff : value, value >= 0 && value <= 0xff ? 2 : 4);
}
