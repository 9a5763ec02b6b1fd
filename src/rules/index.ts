import type { TSESLint } from '@typescript-eslint/utils';
import type { RuleDocs } from './support/create-rule';
import maxInterfaceMembers from './max-interface-members';
import noConcreteInfraImportInDomain from './no-concrete-infra-import-in-domain';
import noCoupledSetters from './no-coupled-setters';
import noHiddenDependency from './no-hidden-dependency';
import noIoInDomain from './no-io-in-domain';
import noMixedResponsibilities from './no-mixed-responsibilities';
import noOutwardImport from './no-outward-import';
import noStricterOverrideParam from './no-stricter-override-param';
import noThrowingSubstitute from './no-throwing-substitute';
import noTypeSwitch from './no-type-switch';
import noUnimplementedStub from './no-unimplemented-stub';
import preferAbstractDependency from './prefer-abstract-dependency';
import preferNarrowParamType from './prefer-narrow-param-type';

export const rules: Record<string, TSESLint.RuleModule<string, readonly unknown[], RuleDocs>> = {
  'max-interface-members': maxInterfaceMembers,
  'no-concrete-infra-import-in-domain': noConcreteInfraImportInDomain,
  'no-coupled-setters': noCoupledSetters,
  'no-hidden-dependency': noHiddenDependency,
  'no-io-in-domain': noIoInDomain,
  'no-mixed-responsibilities': noMixedResponsibilities,
  'no-outward-import': noOutwardImport,
  'no-stricter-override-param': noStricterOverrideParam,
  'no-throwing-substitute': noThrowingSubstitute,
  'no-type-switch': noTypeSwitch,
  'no-unimplemented-stub': noUnimplementedStub,
  'prefer-abstract-dependency': preferAbstractDependency,
  'prefer-narrow-param-type': preferNarrowParamType,
};
