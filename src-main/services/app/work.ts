// The one count of work in progress: what closing the app, or deleting a project, would throw away.
import type { AppEvent } from '../../contract/calls'
import { holdsWork, isActive } from '../../contract/project'

export interface Work {
  projectId: string
  /** Null for a run that has ended, and whose result could not be saved. */
  fraction: number | null
}

export interface WorkInProgress {
  /** Whatever runs says so in events, and is counted by them. */
  follow(event: AppEvent): void
  list(): Work[]
}

export function countWork(): WorkInProgress {
  let runs: Work[] = []
  let reviews: Work[] = []
  return {
    follow(event) {
      if (event.type === 'review')
        reviews = event.running ? [{ projectId: event.projectId, fraction: event.fraction }] : []
      if (event.type === 'jobs')
        runs = event.jobs
          .filter(holdsWork)
          .map((job) => ({ projectId: job.projectId, fraction: isActive(job) ? job.fraction : null }))
    },
    list: () => [...reviews, ...runs],
  }
}
