import path from 'node:path';
import ts from 'typescript';
import { hasNearImporter, importersOf, leftOutImportersOf, stemOf, type Text } from '../checker/modules/importers';
import { pathFrom } from '../checker/modules/workspace-roots';
import { placePath } from './paths';
import { layerOf, locationOf, perProject, type Project } from './project';

/** What more files than this build on is the product. The limit also keeps each search short. */
const MAX_HELPERS = 50;

/** Whether a test is about a file: it is called after it, or the title of a suite names one of its exports. */
function isAbout({ program }: Project, test: Text, file: ts.SourceFile): boolean {
  const plain = (name: string): string => `${name.toLowerCase().replace(/[-_]/g, '')}.`;
  const stem = stemOf(file.fileName);
  const subject = stem === 'index' ? stemOf(path.posix.dirname(file.fileName)) : stem;
  if ([stem, subject].some((each) => plain(stemOf(test.fileName)).startsWith(plain(each)))) return true;
  const exported = program.getTypeChecker().getSymbolAtLocation(file)?.exports;
  const titles = test.text.match(/(?<=\b(?:describe|suite)\(\s*)[^,\n]+/g) ?? [];
  const words = titles.flatMap((title) => title.match(/[\p{L}\d_$]+/gu) ?? []);
  return words.some((word) => word === subject || exported?.has(ts.escapeLeadingUnderscores(word)));
}

/** Whether other packages may start from a file. */
function isEntry(project: Project, source: ts.SourceFile): boolean {
  const { file, root, packageRoot = root } = locationOf(project, source);
  const inside = pathFrom(packageRoot, file).replace(/^src\/|\.[^.]+$/g, '');
  const manifest = ts.sys.readFile(`${packageRoot}/package.json`) ?? '';
  const wildcards = manifest.match(/(?<="\.\/)[^"*]*(?=\*[^"]*"\s*:)/g) ?? [];
  return inside === 'index' || manifest.includes(`/${inside}.`) || wildcards.some((each) => inside.startsWith(each));
}

/** Whether a file has users, of which those outside the program are tests, and no test is about it. */
function servesTests(project: Project, file: ts.SourceFile): boolean {
  const { program, settings } = project;
  if (isEntry(project, file)) return false;
  const { root, packageRoot } = locationOf(project, file);
  const isTest = ({ fileName }: Text): boolean =>
    placePath(settings, { file: fileName, root, packageRoot })?.layer === 'tests';
  const [inside, outside] = [importersOf(program, file), leftOutImportersOf(program, file)];
  if (inside.length + outside.length === 0 || !outside.every(isTest)) return false;
  const tests = [...inside.filter((each) => layerOf(project, each) === 'tests'), ...outside];
  return !tests.some((test) => isAbout(project, test, file));
}

/**
 * Whether only tests import a file, themselves or through other such files of its layer. What a test is about is no
 * helper: a container may load it by name. Ask last. The disk is read only where the program shows no other user.
 */
export const isTestHelper = perProject((project, file: ts.SourceFile): boolean => {
  const layer = layerOf(project, file);
  const isProduction = (importer: ts.SourceFile): boolean => ![layer, 'tests'].includes(layerOf(project, importer));
  if (hasNearImporter(project.program, file, isProduction)) return false;
  const helpers = new Set([file]);
  for (const helper of helpers) {
    for (const importer of importersOf(project.program, helper)) {
      if (isProduction(importer) || helpers.size > MAX_HELPERS) return false;
      if (layerOf(project, importer) === layer) helpers.add(importer);
    }
  }
  const isUsedByTest = (helper: ts.SourceFile): boolean =>
    importersOf(project.program, helper).some((each) => !helpers.has(each)) ||
    leftOutImportersOf(project.program, helper).length > 0;
  return [...helpers].every((helper) => servesTests(project, helper)) && [...helpers].some(isUsedByTest);
});
