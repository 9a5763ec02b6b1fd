import type { JSONSchema } from '@typescript-eslint/utils';
import { type Layer, LAYERS } from '../../layers/settings';

export function flag(description: string): JSONSchema.JSONSchema4 {
  return { type: 'boolean', description };
}

export function count(description: string, minimum: number): JSONSchema.JSONSchema4 {
  return { type: 'integer', minimum, description };
}

export function names(description: string): JSONSchema.JSONSchema4 {
  return { type: 'array', items: { type: 'string' }, description };
}

export const INNER_LAYERS: Layer[] = ['domain', 'application'];

export const layersOption: JSONSchema.JSONSchema4 = {
  type: 'array',
  items: { type: 'string', enum: [...LAYERS] },
  description: 'The layers to check.',
};

/** Whether a name matches one of the patterns, in which `*` stands for any text. */
export function matchesAny(name: string, patterns: readonly string[]): boolean {
  const escape = (text: string): string => text.replace(/[.+?^${}()|[\]\\]/g, '\\$&');
  return patterns.some((pattern) => new RegExp(`^${escape(pattern).replaceAll('*', '.*')}$`).test(name));
}
