import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { type Files, writeProject } from '../support/project';
import { link, lintLayers, places } from './lint';

const page = fs.readFileSync(path.join(import.meta.dirname, '../../docs/layers.md'), 'utf8');
const CONCRETE = 'no-concrete-infra-import-in-domain';
const OUTWARD = 'no-outward-import';

/** The places of the findings in a project, under the settings that the page gives below a heading. */
async function follow(heading: string, files: Files, links: Files = {}): Promise<string[]> {
  const section = page.split(/^#+ /m).find((each) => each.startsWith(`${heading}\n`)) ?? '';
  const [, block = ''] = /```json\n([^]*?)```/.exec(section) ?? [];
  const { settings } = JSON.parse(block) as { settings: Record<string, object> };
  const root = writeProject(files, { experimentalDecorators: true });
  for (const [from, to] of Object.entries(links)) link(root, from, to);
  const sources = Object.keys(files).filter((name) => name.endsWith('.ts'));
  return places(await lintLayers(root, { files: sources, settings: settings['solid-principles'] }));
}

it('hexagonal folders', async () => {
  const findings = await follow('Hexagonal folders', {
    'src/domain/ticket.ts': 'export class Ticket {}',
    'src/application/ports/out/tickets.ts': 'export interface Tickets { keep(): void }',
    'src/application/sell.ts': `import type { Tickets } from './ports/out/tickets'; import '../domain/ticket';
      export class Sell { constructor(readonly tickets: Tickets) {} }`,
    'src/adapters/in/web/form.ts': `import 'express'; export interface Form { seat: string }`,
    'src/adapters/out/sql/tickets.ts': `import 'pg'; export class SqlTickets { keep() {} }`,
    'src/config/wiring.ts': `import { SqlTickets } from '../adapters/out/sql/tickets';
      export class Wiring { tickets = new SqlTickets(); }`,
    'src/application/knows-sql.ts': `import { SqlTickets } from '../adapters/out/sql/tickets';`,
    'src/application/knows-web.ts': `import type { Form } from '../adapters/in/web/form';`,
  });
  expect(findings).toEqual([`src/application/knows-sql.ts ${CONCRETE}`, `src/application/knows-web.ts ${OUTWARD}`]);
});

it('NestJS modules', async () => {
  const findings = await follow('NestJS modules', {
    'src/seats/seats.port.ts': 'export abstract class Seats { abstract hold(): void }',
    'src/seats/seat.entity.ts': `import { Entity } from 'typeorm'; @Entity() export class SeatEntity {}`,
    'src/seats/seats.repository.ts': `import { Repository } from 'typeorm'; import { Seats } from './seats.port';
      export class SeatsRepository extends Seats { rows?: Repository; hold() {} }`,
    'src/seats/seats.service.ts': `import { Injectable } from '@nestjs/common'; import { Seats } from './seats.port';
      @Injectable() export class SeatsService { constructor(readonly seats: Seats) {} }`,
    'src/seats/seats.controller.ts': `import { SeatsService } from './seats.service';
      export class SeatsController { constructor(readonly service: SeatsService) {} }`,
    'src/seats/seats.module.ts': `import { SeatsRepository } from './seats.repository'; import './seats.controller';`,
    'src/seats/sql.service.ts': `import { SeatsRepository } from './seats.repository';`,
    'src/seats/web.service.ts': `import { SeatsController } from './seats.controller';`,
  });
  expect(findings).toEqual([`src/seats/sql.service.ts ${CONCRETE}`, `src/seats/web.service.ts ${OUTWARD}`]);
});

it('a workspace with a package per layer', async () => {
  const names = ['model', 'features', 'storage', 'api'];
  const files = {
    'package.json': '{ "workspaces": ["packages/*", "apps/*"] }',
    ...Object.fromEntries(names.map((name) => [`packages/${name}/package.json`, '{ "types": "src/index.ts" }'])),
    'packages/model/src/index.ts': 'export interface Seats { hold(): void }',
    'packages/features/src/index.ts': `import type { Seats } from '@hall/model'; export function book(seats: Seats) {}`,
    'packages/storage/src/index.ts': `import 'pg'; export class SqlSeats { hold() {} }`,
    'packages/api/src/index.ts': `import { book } from '@hall/features'; export const routes = [book];`,
    'apps/server/src/index.ts': `import { SqlSeats } from '@hall/storage'; export class App { seats = new SqlSeats(); }`,
    'packages/features/src/sql.ts': `import { SqlSeats } from '@hall/storage';`,
    'packages/model/src/out.ts': `import { book } from '@hall/features'; import { routes } from '@hall/api';`,
  };
  const links = Object.fromEntries(names.map((name) => [`node_modules/@hall/${name}`, `packages/${name}`]));
  expect(await follow('A workspace with a package per layer', files, links)).toEqual([
    `packages/features/src/sql.ts ${CONCRETE}`,
    `packages/model/src/out.ts ${OUTWARD}`,
    `packages/model/src/out.ts ${OUTWARD}`,
  ]);
});

it('a three-layer service', async () => {
  const findings = await follow('A three-layer service', {
    'src/data/index.ts': `import type { Pool } from 'pg';
      export interface Seats { hold(): void }
      export interface Transaction { pool: Pool }
      export class SqlSeats implements Seats { constructor(readonly pool: Pool) {} hold() {} }`,
    'src/core/book.ts': `import type { Seats } from '../data'; export function book(seats: Seats) { seats.hold(); }`,
    'src/http/routes.ts': `import 'express'; import { book } from '../core/book'; export interface Body { seat: string }`,
    'src/main.ts': `import { SqlSeats } from './data'; import './http/routes';`,
    'src/core/sql.ts': `import { SqlSeats } from '../data';`,
    'src/core/leak.ts': `import type { Transaction } from '../data';`,
    'src/core/body.ts': `import type { Body } from '../http/routes';`,
    'src/core/request.ts': `import type { Request } from 'express';`,
  });
  expect(findings).toEqual([
    `src/core/sql.ts ${CONCRETE}`,
    `src/core/leak.ts ${CONCRETE}`,
    `src/core/body.ts ${OUTWARD}`,
    `src/core/request.ts ${CONCRETE}`,
  ]);
});
