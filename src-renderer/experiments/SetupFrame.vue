<script setup lang="ts">
import { computed } from 'vue'
import { LIMITS } from '../../src-main/contract/limits'
import type { RunRequest } from '../../src-main/contract/run'
import { formatDuration } from '../../src-main/domain/format'
import { call } from '../bridge'
import { look } from '../charts/look'
import PolicyMark from '../charts/PolicyMark.vue'
import NumberField from '../controls/NumberField.vue'
import { onceAtATime } from '../frame/once'
import { useAnswer, whenIdle } from '../results/answer'
import { useProject } from '../stores/project'
import { useRuns } from '../stores/runs'
import { useSession } from '../stores/session'
import { useSetup } from './setup'

const props = defineProps<{
  title: string
  intro: string
  /** Left out while the setup is not complete. */
  request?: RunRequest
  /** The request is being worked out again, as after typing in a field. A click then waits for it. */
  reading?: boolean
  /** What would run, or what is still missing. */
  summary: string
  action: string
  /** The experiment brings its own policies, episodes and seed. */
  fixed?: boolean
  /** It replays real demand: there are no futures to count, and no exact optimum. */
  replays?: boolean
}>()

const session = useSession()
const runs = useRuns()
const setup = useSetup()
const project = useProject()
const offered = computed(() => session.about.policies.filter(({ policy }) => !props.replays || policy !== 'optimal'))
/** The ticks are shared between the tabs, so one that is out of sight here must not count. */
const wanted = computed(() => {
  const policies = props.request?.options.policies?.filter((id) => offered.value.some(({ policy }) => policy === id))
  if (!props.request || !props.replays) return props.request
  return { ...props.request, options: { ...props.request.options, policies: policies?.length ? policies : undefined } }
})

const start = onceAtATime(async () => {
  await whenIdle(() => props.reading)
  if (!wanted.value) return
  if (!project.view) await call('project.create', { name: 'My project' }).then(project.refresh)
  await runs.start(wanted.value)
})

const {
  value: seconds,
  problem,
  busy,
} = useAnswer(
  () => wanted.value,
  (request) => call('experiment.estimate', request),
  400,
)
</script>

<template>
  <div class="setup">
    <div class="panel stack">
      <div>
        <h2>{{ title }}</h2>
        <p class="muted">{{ intro }}</p>
      </div>
      <slot />
    </div>
    <div class="panel stack">
      <template v-if="!fixed">
        <div>
          <span class="field-label">Policies</span>
          <el-checkbox-group v-model="setup.policies" class="policies" aria-label="Policies">
            <el-checkbox
              v-for="policy in offered"
              :key="policy.policy"
              :value="policy.policy"
              :title="policy.explanation"
            >
              <PolicyMark :policy="policy" />{{ policy.label }}
            </el-checkbox>
          </el-checkbox-group>
          <p class="field-help">With none ticked, the usual ones run.</p>
        </div>
        <div v-if="!replays" class="numbers">
          <NumberField v-model="setup.episodes" label="Simulated futures" :min="1" :max="LIMITS.episodes" whole />
          <NumberField v-model="setup.seed" label="Seed" :min="0" :max="Number.MAX_SAFE_INTEGER" whole />
        </div>
      </template>
      <div role="status">
        <strong>{{ summary }}</strong>
        <p v-if="problem" class="field-error">{{ problem }}</p>
        <p v-else-if="busy" class="muted">Estimating the time…</p>
        <p v-else-if="seconds !== undefined" class="muted">
          About {{ formatDuration(seconds, look.locale) }} on this computer.
        </p>
      </div>
      <el-button type="primary" :disabled="!request && !reading" @click="start()">{{ action }}</el-button>
    </div>
  </div>
</template>

<style scoped>
.setup {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 290px;
  gap: 14px;
  align-items: start;
  overflow-wrap: anywhere;
}
.setup > :last-child {
  position: sticky;
  top: 76px;
}
.muted {
  margin: 2px 0 0;
}
.policies {
  display: flex;
  flex-direction: column;
  --el-checkbox-height: 26px;
}
.numbers {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 12px;
}
</style>
