const prettier = require('prettier');
const { configs } = require('./dist');

module.exports = {
  ignoreConfig: [
    'disable-type-checked',
    'pedantic',
    ...Object.keys(configs).filter((name) => name.startsWith('flat/')),
  ],
  configEmoji: [['problems', '🐛']],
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
