import { checkFindings } from './check-findings.mjs';
import { checkFix } from './check-fix.mjs';
import { checkSuggestions } from './check-suggestions.mjs';
import { checkTruncated } from './check-truncated.mjs';
import { openProject } from './project.mjs';

const checks = { findings: checkFindings, fix: checkFix, suggestions: checkSuggestions, truncate: checkTruncated };

const { check, location, options } = JSON.parse(process.argv[2]);
const result = await checks[check](openProject(location), options);
process.send(result, () => process.exit());
