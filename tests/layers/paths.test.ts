import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { placePath } from '../../src/layers/paths';
import type { Settings } from '../../src/layers/settings';

function layerAt(file: string, settings: Settings = {}, packageRoot = '') {
  const root = '/home/test/domain/core/shop';
  const location = { root, file: `${root}/${file}`, packageRoot: path.posix.join(root, packageRoot) };
  return placePath(settings, location, path.posix)?.layer ?? 'none';
}

describe('defaults', () => {
  const expected = {
    tests: `test/a.ts domain/Tests/a.ts infra/__tests__/a.ts __mocks__/a.ts fixtures/a.ts e2e/a.ts domain/a.test.ts
      domain/a.spec.tsx a.e2e-spec.mts`,
    infrastructure: `Infra/a.ts infrastructure/domain/a.ts infra/a.module.ts application/infra/a.ts infra/main.ts
      adapter/a.ts domains/cart/adapters/a.ts persistence/a.ts database/a.ts main/db/a.ts DAL/a.ts db/ports/a.ts`,
    composition: `main/factories/usecases/a.ts di/a.ts Bootstrap/a.ts dependency_injection/a.ts main.ts container.ts
      CompositionRoot.ts application/a.module.ts database/a.module.ts domain/di/a.ts`,
    presentation: `presentation/a.ts interface-adapters/a.ts controllers/a.ts a.controller.ts useCases/PayController.tsx
      adapters/pay-controller.ts domains/cart/controllers/a.ts`,
    domain: `domain/a.ts Domains/a.ts main/domain/a.ts ports/a.ts domain/port/persistence/a.ts domain/usecases/a.ts
      domain/container.ts domain/a.controller.ts packages/db/src/domain/a.ts`,
    application: `application/a.ts use-cases/a.ts UseCase/a.ts use_cases/ports/a.ts application/ports/a.ts
      application/persistence/a.ts domains/cart/application/a.ts`,
    none: `a.ts core/a.ts data/a.ts entities/a.ts app/a.ts services/a.ts interfaces/a.ts repositories/a.ts domain.ts
      domain-events/a.ts subdomain/a.ts contest/a.ts latest.ts module.ts maintenance/a.ts microcontroller.ts`,
  };
  it.each(Object.entries(expected))('%s', (layer, files) => {
    expect(files.split(/\s+/).filter((file) => layerAt(`src/${file}`) !== layer)).toEqual([]);
  });
});

describe('globs', () => {
  it.each<[string, Settings, string]>([
    ['src/core/a.ts', { layers: { domain: ['src/core/**'] } }, 'domain'],
    ['src/core/a.ts', { layers: { domain: ['./src/core/'] } }, 'domain'],
    ['src/core/a.ts', { layers: { domain: ['src\\core'] } }, 'domain'],
    ['src/core/a.ts', { layers: { domain: ['.'] } }, 'domain'],
    ['src/core/a.ts', { layers: { domain: ['/home/test/domain/core/shop/src/core/**'] } }, 'domain'],
    ['src/a.ts', { layers: { domain: ['**/core/**'] } }, 'none'],
    ['src/domain/a.ts', { layers: { domain: ['src/core/**'] } }, 'none'],
    ['src/domain/a.ts', { layers: { domain: [] } }, 'domain'],
    ['src/infra/a.ts', { layers: { domain: ['src/core/**'] } }, 'infrastructure'],
    ['src/core/infra/a.ts', { layers: { domain: ['src/core/**'] } }, 'domain'],
    ['src/core/a.spec.ts', { layers: { domain: ['src/core/**'] } }, 'tests'],
    [
      'src/core/sql/a.ts',
      { layers: { domain: ['src/core/**'], infrastructure: ['src/core/sql/**'] } },
      'infrastructure',
    ],
    ['src/core/old/a.ts', { layers: { domain: ['src/core/**', '!**/old/**'] } }, 'none'],
    ['src/domain/a.ts', { layers: { domain: ['!**/old/**'] } }, 'domain'],
    ['src/domain/old/a.ts', { layers: { domain: ['!**/old/**'] } }, 'none'],
    ['src/domain/a.check.ts', { tests: ['**/*.check.ts'] }, 'tests'],
    ['src/domain/fixtures/a.ts', { tests: ['**/*.check.ts'] }, 'domain'],
  ])('%s under %j is %s', (file, settings, layer) => {
    expect(layerAt(file, settings)).toBe(layer);
  });

  it.each([
    ['src/(shop)/[id]/**', 'src/(shop)/[id]/a.ts', 'src/(admin)/[id]/a.ts'],
    ['app/[...slug]', 'app/[...slug]/a.ts', 'app/slug/a.ts'],
    ['app/[[...slug]]/[user-id].ts', 'app/[[...slug]]/[user-id].ts', 'app/[[...slug]]/user.ts'],
    ['app/@modal/(..)(..)photo/**', 'app/@modal/(..)(..)photo/a.ts', 'app/@modal/photo/a.ts'],
    ['src/{(shop),(admin)}/v[1-3]/**', 'src/(admin)/v2/a.ts', 'src/(admin)/v4/a.ts'],
    ['src/\\(shop\\)/**', 'src/(shop)/a.ts', 'src/(shops)/a.ts'],
    ['src/(shop)/(core|model)/**', 'src/(shop)/model/a.ts', 'src/(shop)/view/a.ts'],
    ['src/@(core)/!(legacy)/[[:upper:]]*.ts', 'src/core/new/A.ts', 'src/core/legacy/A.ts'],
  ])('reads the brackets of %s as a name or as syntax', (glob, inside, outside) => {
    const settings = { layers: { domain: [glob] } };
    expect([layerAt(inside, settings), layerAt(outside, settings)]).toEqual(['domain', 'none']);
  });

  it.each(['src/core/**', 'packages/*/src/core/**'])('%s works from the package or from the workspace', (glob) => {
    expect(layerAt('packages/a/src/core/a.ts', { layers: { domain: [glob] } }, 'packages/a')).toBe('domain');
  });
});

describe('on Windows', () => {
  const place = (file: string, settings: Settings = {}) =>
    placePath(settings, { file, root: 'C:\\Domain\\shop' }, path.win32);

  it.each(['C:\\Domain\\shop\\src\\db\\a.ts', 'c:/domain/shop/src/db/a.ts'])('places %s', (file) => {
    expect(place(file)).toMatchObject({ layer: 'infrastructure', reason: 'folder "db"' });
    expect(place(file, { layers: { application: ['src/db/**'] } })?.layer).toBe('application');
  });

  it('matches an absolute glob whatever the case of the drive', () => {
    const settings = { layers: { domain: ['C:\\Domain\\shop\\src\\core\\**'] } };
    expect(place('c:/Domain/shop/src/core/a.ts', settings)?.layer).toBe('domain');
  });

  it.each(['c:/Domain/shop/src/a.ts', 'D:/domain/other/a.ts'])('reads no folder above the root in %s', (file) => {
    expect(place(file)).toBeUndefined();
  });
});
