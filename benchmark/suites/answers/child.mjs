import { setImmediate } from 'node:timers/promises';
import { serve } from '../../harness/child.mjs';
import { collectAnswer, digest } from '../../harness/digest.mjs';
import { openLibrary, shareOf } from '../../harness/libraries.mjs';
import { workloadNamed } from '../../inputs/workloads/index.mjs';

serve(async ({ library, workload, pageLimit, isAbridged }) => {
  const { tasks, checkedTasks = tasks, loadInputs } = workloadNamed(workload);
  const api = await openLibrary(library);
  const digests = [];
  for (const { html } of shareOf(loadInputs(pageLimit), library, isAbridged)) {
    digests.push(digest(collectAnswer(checkedTasks[library], api, html)));
    // Lets native finalizers free the page.
    await setImmediate();
  }
  return digests;
});
