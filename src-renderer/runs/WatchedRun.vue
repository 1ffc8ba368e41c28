<script setup lang="ts">
import { holdsWork, type Job } from '../../src-main/contract/project'
import { perform } from '../frame/commands'
import ScreenHeader from '../frame/ScreenHeader.vue'
import LiveRun from '../results/LiveRun.vue'
import { useProject } from '../stores/project'
import { useRuns } from '../stores/runs'
import JobCard from './JobCard.vue'

defineProps<{ job: Job }>()
const [project, runs] = [useProject(), useRuns()]
</script>

<template>
  <div class="stack">
    <ScreenHeader :title="job.scenarioName">
      <template #subtitle>The result is saved in the project when the run ends.</template>
      <el-button v-if="project.results.length" @click="runs.watchedId = null">Show saved results</el-button>
    </ScreenHeader>
    <JobCard :job="job">
      <template v-if="!holdsWork(job) && job.state !== 'done'">
        <el-button v-if="job.journalId" type="primary" @click="runs.resume(job.journalId)">Resume</el-button>
        <el-button @click="perform('scenario')">Back to the scenario</el-button>
      </template>
    </JobCard>
    <LiveRun v-if="runs.live && holdsWork(job)" v-bind="runs.live" />
  </div>
</template>
