// What the window's reviews need between calls: the one that is open, the files just read, and the run in progress.
import { stat } from 'node:fs/promises'
import type { AppEvent } from '../../contract/calls'
import { SOURCE_KINDS, type Sources } from '../../contract/import'
import { inputError } from '../../contract/problem'
import type { Mapping, Review } from '../../contract/review'
import type { ReviewFile } from '../../contract/review-calls'
import type { Row } from '../../contract/review-view'
import { rowOf } from '../../domain/review'
import type { Pool } from '../jobs/pool'
import { digestOf } from '../projects/names'
import { projectId } from '../projects/project'
import { readForReview } from '../review/answers'
import { currentDecisions } from '../review/decisions'
import { mappingOf } from '../review/files'
import type { ReviewInput } from '../review/input'
import { runReview } from '../review/run'
import { readDecisions, readReview, reviewPath, saveReview, type Earlier } from '../review/storage'
import type { Grants } from './grants'

const EVENT_MILLISECONDS = 250

export interface ReviewDesk {
  /** As it is on disk. A large review takes a second to read, so the last one is kept until its file changes. */
  open(project: string, asOf: string): Promise<Review>
  read(pool: Pool, grants: Grants, files: ReviewFile[]): Promise<{ sources: Sources; mappings: Mapping[] }>
  run(project: string, asOf: string, prepare: () => Promise<{ input: ReviewInput; earlier: Earlier }>): Promise<void>
  /** Waits until nothing is being written. */
  cancel(): Promise<void>
}

export function createReviewDesk(runPool: Pool, emit: (event: AppEvent) => void): ReviewDesk {
  let opened: { stamp: string; review: Promise<Review> } | undefined
  let readings = new Map<string, Sources>()
  let running: { stop: AbortController; ended: Promise<unknown> } | undefined

  async function stampOf(project: string, asOf: string): Promise<string> {
    const info = await stat(reviewPath(project, asOf)).catch(() => undefined)
    return JSON.stringify([project, asOf, info?.mtimeMs, info?.size, info?.ino])
  }

  async function execute(
    ...[project, asOf, prepare, signal]: [...Parameters<ReviewDesk['run']>, AbortSignal]
  ): Promise<void> {
    let [rows, told]: [Row[], number] = [[], 0]
    const tell = (running: boolean, fraction: number, activity: string): void => {
      emit({ type: 'review', projectId: projectId(project), asOf, running, fraction, activity, rows })
      ;[rows, told] = [[], performance.now()]
    }
    tell(true, 0, 'Reading the files')
    try {
      const [{ input, earlier }, decisions] = [await prepare(), await readDecisions(project, asOf)]
      const review = await runReview(runPool, input, earlier, {
        signal,
        onProgress(fraction, activity, finished) {
          for (const product of finished) rows.push(rowOf(product, asOf, decisions.get(product.record.id)))
          if (fraction === 0 || fraction === 1 || performance.now() - told > EVENT_MILLISECONDS)
            tell(true, fraction, activity)
        },
      })
      signal.throwIfAborted()
      await saveReview(project, review, input.sources)
      readings = new Map()
      await currentDecisions(runPool, project, review)
    } finally {
      running = undefined
      rows = []
      tell(false, 1, '')
    }
  }

  return {
    async open(project, asOf) {
      const stamp = await stampOf(project, asOf)
      if (opened?.stamp !== stamp) opened = { stamp, review: readReview(project, asOf) }
      return opened.review.catch((error) => {
        opened = undefined
        throw error
      })
    },
    async read(pool, grants, files) {
      const [sources, mappings, kept]: [Sources, Mapping[], typeof readings] = [{}, [], new Map()]
      for (const kind of SOURCE_KINDS) {
        const [chosen, twin] = files.filter((each) => each.kind === kind)
        if (twin)
          throw inputError(
            `${chosen.file.name} and ${twin.file.name} are both read as ${kind}. Leave one out, or put their rows in one sheet.`,
          )
        if (!chosen) continue
        const source = await grants.read(chosen.file)
        const period = (sources.forecast ?? sources.history)?.reading.series[0]?.period
        const key = JSON.stringify([kind, source.name, digestOf(source.bytes), chosen.options, period])
        kept.set(key, readings.get(key) ?? (await readForReview(pool, kind, source, chosen.options, period)))
        Object.assign(sources, kept.get(key))
        mappings.push(mappingOf(kind, source.name, chosen.options))
      }
      readings = kept
      return { sources, mappings }
    },
    async run(project, asOf, prepare) {
      if (running) throw inputError('A review is running. Let it finish, or cancel it.')
      const stop = new AbortController()
      const work = execute(project, asOf, prepare, stop.signal)
      running = { stop, ended: work.catch(() => undefined) }
      await work
    },
    async cancel() {
      running?.stop.abort()
      await running?.ended
    },
  }
}
