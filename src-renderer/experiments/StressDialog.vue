<script setup lang="ts">
import { computed, reactive, ref, watch } from 'vue'
import type { Stress } from '../../src-main/contract/experiments'
import type { Scenario } from '../../src-main/contract/scenario'
import { describeStress } from '../../src-main/presentation/stress/words'
import { look } from '../charts/look'
import { mistypedFields } from '../controls/mistyped'
import NumberField from '../controls/NumberField.vue'
import TextField from '../controls/TextField.vue'

type Part =
  Exclude<keyof Stress, 'name' | 'supplyStop' | 'lateDelivery'> | 'stopFrom' | 'stopFor' | 'lateFrom' | 'lateFor'

const props = defineProps<{ scenario: Scenario; taken: string[] }>()
const emit = defineEmits<{ add: [stress: Stress]; close: [] }>()

const { period, forecast } = props.scenario.demand
const shift = {
  unit: `${period}s`,
  whole: true,
  min: -forecast.length,
  max: forecast.length,
  help: 'Below zero is early.',
}
const when = { whole: true, min: 1, max: forecast.length }
const FIELDS: Record<Part, InstanceType<typeof NumberField>['$props']> = {
  demandFactor: { label: 'Demand', percent: true, min: 0, max: 1000, help: 'As a share of the forecast.' },
  errorFactor: { label: 'Forecast error', unit: 'times', min: 0, max: 1000, help: '2 doubles it.' },
  autocorrelation: {
    label: 'Persistence of error',
    min: -0.99,
    max: 0.99,
    help: `Correlation with the last ${period}.`,
  },
  launchShift: { label: 'Launch comes late by', ...shift },
  declineShift: { label: 'Exclusivity ends late by', ...shift },
  maxYieldLoss: { label: 'Worst yield loss', percent: true, min: 0, max: 1 },
  lostDelivery: { label: `Delivery lost in ${period}`, ...when, help: `1 is the first ${period}.` },
  lateFrom: { label: `Delivery late in ${period}`, ...when, help: 'The first one due then or later.' },
  lateFor: { label: 'It comes late by', unit: `${period}s`, ...when },
  stopFrom: { label: `Supply stops in ${period}`, ...when, help: `1 is the first ${period}.` },
  stopFor: { label: 'Supply stops for', unit: `${period}s`, ...when },
}

const parts = reactive<Partial<Record<Part, number | null>>>({})
const name = ref('')
const fault = ref('')
const given = computed(() => Object.entries(parts).filter(([, value]) => value !== null))
const stress = computed((): Stress => {
  const { stopFrom, stopFor, lateFrom, lateFor, ...rest }: Partial<Record<Part, number | null>> = Object.fromEntries(
    given.value,
  )
  const supplyStop = stopFrom && stopFor ? { from: stopFrom, periods: stopFor } : undefined
  const lateDelivery = lateFrom && lateFor ? { from: lateFrom, periods: lateFor } : undefined
  return { name: '', ...(rest as Partial<Stress>), lateDelivery, supplyStop }
})
const description = computed(() => describeStress(stress.value, props.scenario, look.value.locale))

watch([stress, name], () => (fault.value = ''))

function add(): void {
  const named = name.value || description.value.slice(0, -1)
  if (mistypedFields.size) fault.value = 'Fix the number marked in red.'
  else if (!given.value.length) fault.value = 'Fill in at least one number.'
  else if (!parts.lateFrom !== !parts.lateFor) fault.value = 'Say both which delivery is late and by how long.'
  else if (!parts.stopFrom !== !parts.stopFor) fault.value = 'Say both when supply stops and for how long.'
  else if (props.taken.includes(named)) fault.value = 'Another stress has this name. Give it another.'
  else emit('add', { ...stress.value, name: named })
}
</script>

<template>
  <el-dialog model-value title="Your own stress" width="720" align-center append-to-body @close="emit('close')">
    <div class="stack">
      <span class="muted">Fill in what differs from the forecast, and leave the rest empty. The parts combine.</span>
      <div class="fields">
        <NumberField v-for="(field, part) in FIELDS" :key="part" v-model="parts[part]" v-bind="field" optional />
      </div>
      <TextField v-model="name" label="Name (optional)" :help="description" />
      <p v-if="fault" class="field-error" role="alert">{{ fault }}</p>
    </div>
    <template #footer>
      <el-button @click="emit('close')">Cancel</el-button>
      <el-button type="primary" @click="add">Add stress</el-button>
    </template>
  </el-dialog>
</template>
