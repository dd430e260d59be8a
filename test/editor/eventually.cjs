const { setTimeout: sleep } = require('node:timers/promises');

const PATIENCE = Number(process.env.ROOTWARD_TEST_PATIENCE ?? 120) * 1000;

/** Repeats `step` until it no longer throws. */
async function eventually(step, patience = PATIENCE) {
  for (const deadline = Date.now() + patience; ; await sleep(100)) {
    try {
      return await step();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

module.exports = { eventually, PATIENCE };
