import ts from 'typescript';
import { describe, expect, it } from 'vitest';
import { descendants } from '../../../src/checker/syntax/nodes';
import { evidentTypeOf } from '../../../src/checker/types/evident-types';
import { load } from '../load';

describe('evident types', () => {
  it('follows annotations, and infers nothing', () => {
    const { program, checker, file } = load(`interface Tug { pull(): void }
      declare function probe(value: unknown): void; declare function hire(): Promise<Tug>; declare function same<T>(value: T): T;
      export async function run(port: { tugs: Tug[]; lead?: Tug }) {
        const { lead } = port; const hired = await hire();
        probe(lead); probe(hired); probe(port.tugs[0]);
        for (const each of port.tugs) probe(each);
        port.tugs.forEach((each) => probe(each));
        probe(same(hired)); probe({ hired });
      }`);
    const probes = descendants(file, ts.isCallExpression).filter((call) => call.expression.getText() === 'probe');
    const types = probes.flatMap((call) => call.arguments.map((value) => evidentTypeOf(program, value)));
    expect(types.map((type) => type && checker.typeToString(type))).toEqual([
      'Tug | undefined',
      'Tug',
      'Tug',
      'Tug',
      'Tug',
      'T',
      undefined,
    ]);
  });
});
