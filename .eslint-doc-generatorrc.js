const prettier = require('prettier');

module.exports = {
  ignoreConfig: ['disable-type-checked', 'flat/recommended', 'flat/strict', 'flat/disable-type-checked'],
  ruleDocTitleFormat: 'name',
  ruleListColumns: ['name', 'description', 'configsError', 'fixable', 'hasSuggestions'],
  ruleListSplit: (rules) =>
    Object.entries({
      S: 'Single responsibility',
      O: 'Open/closed',
      L: 'Liskov substitution',
      I: 'Interface segregation',
      D: 'Dependency inversion',
    }).map(([letter, title]) => ({ title, rules: rules.filter(([, rule]) => rule.meta.docs.principle === letter) })),
  postprocess: async (text, file) =>
    prettier.format(text, { ...(await prettier.resolveConfig(file)), parser: 'markdown' }),
};
