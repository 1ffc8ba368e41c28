import { setTimeout } from 'node:timers/promises'
import { expect, it } from 'vitest'
import { listEarlierRuns, readDecisions, readReview } from '../../../src-main/services/review/storage'
import { startHost } from '../../support/host'
import { temporaryFolder } from '../../support/workbench'
import { seeded } from './company'
import { filesFor, flat, lots } from './support'

const asOf = '2027-01-01'
const KILLS = Number(process.env.KILLS ?? 2)

async function forever(work) {
  for (;;) await work()
}

it(
  `loses nothing acknowledged to ${KILLS} kills during saves and reruns`,
  async () => {
    const [home, random] = [temporaryFolder(), seeded(7)]
    // Each decision's note, and each run's stock, is its serial number.
    let [decided, ran] = [0, 0]
    for (let kill = 0; kill < KILLS; kill++) {
      const { call, stop } = await startHost(home)
      if (!kill) await call('project.create', { name: 'Kill' })
      async function run() {
        // After the first run the stock file comes alone, so the forecast has to be found where it was kept.
        const files = { stock: lots(['A', 'A1', ran + 1, '2029-12-31']), ...(!ran && { forecast: flat(['A', 'B']) }) }
        await call('review.run', { asOf, settings: {}, files: await filesFor(call, files) })
        ran++
      }
      const decide = () =>
        call('review.decide', { asOf, name: 'B', quantity: 100, note: String(decided + 1) }).then(() => decided++)
      await run()
      await decide()
      const { folder } = await call('project.read')
      const working = Promise.allSettled([forever(decide), forever(run)])
      await setTimeout(600 * random())
      await stop('SIGKILL')
      for (const { reason } of await working) expect(reason.message).toMatch(/fetch failed|terminated/)

      const { products, createdAt } = await readReview(folder, asOf)
      const saved = [Number((await readDecisions(folder, asOf)).get('B').note), products[0].plan.onHand]
      expect([saved[0] - decided, saved[1] - ran, products.length]).toEqual([
        expect.toBeOneOf([0, 1]),
        expect.toBeOneOf([0, 1]),
        2,
      ])
      ;[decided, ran] = saved
      if (ran === 1) continue
      // A kill between keeping a run and replacing it leaves a copy of the present one.
      const before = (await listEarlierRuns(folder, asOf)).find((each) => each.createdAt !== createdAt)
      expect((await readReview(folder, `${asOf} ${before.run}`)).products[0].plan.onHand).toBe(ran - 1)
    }
  },
  60_000 * KILLS,
)
