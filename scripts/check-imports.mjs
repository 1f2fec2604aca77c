import { importProblems } from './import-rules.mjs';
import { projectsIn } from './workspace.mjs';

const problems = importProblems({ packages: projectsIn('packages'), examples: projectsIn('examples') });
for (const problem of problems) console.error(problem);
if (problems.length > 0) process.exit(1);
console.log('The imports keep the rules.');
