// The figures behind docs/performance.md, each against a baseline of the same run.
// `npm run bench -- SECTION… FOLDER` runs some; with a FOLDER that holds hospital.csv, `backtest` and `review` use that.
import { spawnSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { cpus, tmpdir } from 'node:os'
import { join } from 'node:path'
import { startCli } from '../support/engine'
import { drawnHistories, historyCsv } from '../support/histories'
import { runSections } from '../support/targets'
import { benchAcross } from './across'
import { benchImport } from './import'
import { benchReview } from './review'

const SCENARIO = 'resources/examples/twenty-year.json'
/** The Node that started npm, as a user's command line has it, and not the newer one that npm scripts run on. */
const NODE = process.env.npm_node_execpath ?? process.execPath
const folder = mkdtempSync(join(tmpdir(), 'shelfwise-bench-'))

const REPORT_MEMORY = encodeURIComponent(
  "import t from 'node:worker_threads'; if (t.isMainThread) process.on('exit', () => console.error(process.resourceUsage().maxRSS))",
)

/** Wall time and peak memory of the whole command, start-up included. */
async function timed(line, ...more) {
  const started = performance.now()
  const env = {
    NODE_OPTIONS: `--import=data:text/javascript,${REPORT_MEMORY}`,
    XDG_CACHE_HOME: mkdtempSync(join(folder, 'cache-')),
  }
  const { code, stdout, stderr } = await startCli([...line.split(' '), ...more, '--json'], env, NODE).done
  if (code !== 0) throw new Error(stderr)
  return {
    seconds: (performance.now() - started) / 1000,
    megabytes: Number(stderr.trim().split('\n').pop()) / 1024,
    result: JSON.parse(stdout),
  }
}

const compare = (flags, scenario = SCENARIO) => timed(`compare --threads 1 ${flags}`, scenario)

function python(script) {
  // Settings that name a processor would stop OpenBLAS from finding the real one.
  const env = {
    ...process.env,
    OMP_NUM_THREADS: '1',
    OPENBLAS_NUM_THREADS: '1',
    OPENBLAS_CORETYPE: undefined,
    OPENBLAS_L2_SIZE: undefined,
  }
  for (const command of [process.env.PYTHON, 'python3', '/usr/bin/python3', 'python'].filter(Boolean)) {
    const { status, stdout, stderr } = spawnSync(command, [`test/bench/${script}`, SCENARIO], { env, encoding: 'utf8' })
    if (status !== 0) continue
    console.log(`${script}: ${stderr.trim().split('\n').at(-1)}`)
    return Number(stdout)
  }
  throw new Error(
    `${script} did not run. Install NumPy and PyTorch (Debian: python3-numpy, python3-torch), or set PYTHON.`,
  )
}

const within = (name, detail, ratio, low, high) => ({
  name,
  measured: `${ratio.toFixed(2)} (${detail})`,
  target: high === Infinity ? `at least ${low}` : low ? `${low} to ${high}` : `at most ${high}`,
  met: ratio >= low && ratio <= high,
})
const times = (name, a, b, low, high) => within(name, `${a.toFixed(1)} s ÷ ${b.toFixed(1)} s`, a / b, low, high)
const memory = (name, a, b) =>
  within(name, `${a.megabytes.toFixed(0)} MB ÷ ${b.megabytes.toFixed(0)} MB`, a.megabytes / b.megabytes, 0, 1.3)

/** Each side's best of three turns, taken alternately, as other work on the machine only ever slows a run. */
async function bestOfThree(best, ...sides) {
  const figures = sides.map(() => [])
  for (let turn = 0; turn < 3; turn++) for (const [i, side] of sides.entries()) figures[i].push(await side())
  return figures.map((values) => best(...values))
}

async function projection() {
  const [numpy, pil, all] = await bestOfThree(
    Math.min,
    () => python('numpy_projection.py'),
    async () => (await compare('--policies pil --set pil.paths=2000 --set pil.safetyStock=51')).seconds,
    async () => (await compare('--seed 1')).seconds,
  )
  const classical = await compare('--policies out,pil,bms,plan')
  const lookahead = await compare('--policies lookahead')
  return [
    times('NumPy ÷ pil, 2,000 paths × 2,000 episodes', numpy, pil, 3, Infinity),
    times('The default comparison ÷ NumPy', all, numpy, 0, 1.5),
    times('Four classical policies ÷ NumPy', classical.seconds, numpy, 0, 1),
    within('Four classical policies, peak memory', 'MB', classical.megabytes, 0, 500),
    times('lookahead ÷ NumPy', lookahead.seconds, numpy, 0, 3),
  ]
}

async function training() {
  const train = (steps, backend = 'wasm') =>
    compare(
      `--policies ppo --episodes 100 --set ppo.steps=${steps} --set ppo.episodesPerIteration=64 --set ppo.backend=${backend}`,
    )
  const [short, long] = [await train(300_000), await train(3_000_000)]
  const rate = ({ steps, epochs, seconds }) => (steps * epochs) / seconds
  const [torch, ours] = await bestOfThree(
    Math.max,
    () => python('torch_ppo.py'),
    async () => rate((await train(600_000)).result.policies[0].training),
  )
  const native = (await train(300_000, 'native')).result.policies[0].training
  console.log(
    native.backend === 'native'
      ? `tfjs-node takes ${(ours / rate(native)).toFixed(1)} times as long as WebAssembly: ${rate(native).toFixed(0)} samples a second.`
      : 'tfjs-node does not load, and is not timed. On Linux, run .ci/tfjs-node.',
  )
  return [
    within('PPO samples a second ÷ PyTorch', `${ours.toFixed(0)} ÷ ${torch.toFixed(0)}`, ours / torch, 0.9, Infinity),
    memory('Memory, ten times the training steps', long, short),
  ]
}

function writeInput(name, content) {
  writeFileSync(join(folder, name), content)
  return join(folder, name)
}

async function growth() {
  const daily = (days) => {
    const demand = { period: 'day', forecast: Array.from({ length: days }, (_, t) => 50 + 20 * Math.sin(t / 58)) }
    const scenario = {
      demand,
      supply: { leadTime: 14, shelfLife: 60, batchSize: 20 },
      costs: { holding: 0.05, lostSale: 20, expiry: 3 },
    }
    return compare(
      '--policies out,pil,bms,plan,lookahead --tuning-episodes 100',
      writeInput('daily.json', JSON.stringify(scenario)),
    )
  }
  const [year, decade] = [await daily(365), await daily(3650)]
  const episodes = (count) => compare(`--policies pil --set pil.safetyStock=51 --episodes ${count}`)
  const [few, many] = [await episodes(5000), await episodes(50_000)]
  return [
    times('Ten times the horizon, to 3,650 days', decade.seconds, year.seconds, 0, 13),
    times('Ten times the episodes, to 50,000', many.seconds, few.seconds, 0, 13),
    memory('Memory, ten times the episodes', many, few),
  ]
}

async function experiments() {
  const sweep = (threads, costs) =>
    timed(
      `sweep --policies out,pil,bms --threads ${threads} --vary costs.lostSale=${costs} --vary costs.expiry=1,2,3,4,5,6`,
      SCENARIO,
    )
  const [one, two] = [await sweep(1, '100,200'), await sweep(2, '100,200')]
  const apart = Math.max(...(await Promise.all([sweep(1, '100'), sweep(1, '200')])).map(({ seconds }) => seconds))
  const portfolio = (count) => {
    const months = Array.from(
      { length: 60 },
      (_, t) => `${2027 + Math.floor(t / 12)}-${String((t % 12) + 1).padStart(2, '0')}`,
    )
    const rows = Array.from({ length: count }, (_, i) => [
      `P${i}`,
      ...months.map((_, t) => 40 + ((i * 7 + t * 13) % 40)),
    ])
    return timed('portfolio --threads 2', writeInput('products.csv', [['Product', ...months], ...rows].join('\n')))
  }
  const [few, many] = [await portfolio(20), await portfolio(200)]
  const gains = `${(one.seconds / two.seconds).toFixed(2)} ÷ ${(one.seconds / apart).toFixed(2)}`
  return [
    within('Speed-up of two threads ÷ that of two processes', gains, apart / two.seconds, 0.9, Infinity),
    times('Ten times the products, to 200', many.seconds, few.seconds, 0, 13),
    memory('Memory, ten times the products', many, few),
  ]
}

async function backtest(dataFolder) {
  const history = dataFolder
    ? readFileSync(join(dataFolder, 'hospital.csv'), 'utf8')
    : historyCsv(drawnHistories(767, 84))
  const [header, ...rows] = history.trim().split(/\r?\n/)
  const like = { supply: { leadTime: 6, shelfLife: 12 }, costs: { holding: 1, lostSale: 100, expiry: 3 } }
  const replay = (lines) =>
    timed(
      `backtest --threads 2 --from ${header.split(',').at(-36)} --like`,
      writeInput('like.json', JSON.stringify(like)),
      writeInput('history.csv', [header, ...lines].join('\n')),
    )
  const numpy = Math.min(python('numpy_projection.py'), python('numpy_projection.py'))
  const [all, tenth] = [await replay(rows), await replay(rows.filter((_, i) => i % 10 === 0))]
  return [
    times(
      `Backtest of ${rows.length} ${dataFolder ? 'hospital' : 'synthetic'} products on two threads ÷ NumPy`,
      all.seconds,
      numpy,
      0,
      30,
    ),
    within('Its peak memory', 'MB', all.megabytes, 0, 1000),
    times('Ten times the products', all.seconds, tenth.seconds, 0, 13),
  ]
}

export async function main(words) {
  const version = spawnSync(NODE, ['--version'], { encoding: 'utf8' }).stdout.trim()
  console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${version}`)
  const dataFolder = words.find((word) => /[\\/]/.test(word))
  const sections = {
    projection,
    training,
    growth,
    experiments,
    import: benchImport,
    backtest: () => backtest(dataFolder),
    across: () => benchAcross(timed, dataFolder),
    review: () => benchReview({ timed, bestOfThree, numpySeconds: () => python('numpy_projection.py') }, dataFolder),
  }
  await runSections(
    sections,
    words.filter((word) => word !== dataFolder),
  ).finally(() => rmSync(folder, { recursive: true }))
}
