<script setup lang="ts">
import { computed, ref } from 'vue'
import { LIMITS } from '../../src-main/contract/limits'
import ChoiceField from '../controls/ChoiceField.vue'
import NumberField from '../controls/NumberField.vue'
import TextField from '../controls/TextField.vue'
import { useImporting } from '../stores/importing'
import { setErrorByPeriod, setErrorKind, setHorizon, setLasting, setPeriod } from './changes'
import ForecastChart from './ForecastChart.vue'
import ForecastGrid from './ForecastGrid.vue'
import { useScenarioForm } from './form'
import FormSection from './FormSection.vue'
import HistorySection from './HistorySection.vue'
import LifeCycleDialog from './LifeCycleDialog.vue'

const PERIODS = { day: 'Day', week: 'Week', month: 'Month', quarter: 'Quarter' }
const AFTERWARDS = { continues: 'Demand goes on', ends: 'The product ends' }
const AFTERWARDS_HELP = {
  continues: 'At its closing level, with any seasons. Totals still cover the forecast only.',
  ends: 'Nothing is ordered for later, and stock may be left over.',
}
const ERROR_KINDS = { relative: 'Share of forecast', relativeToPeak: 'Share of peak', absolute: 'A quantity' }
const DISTRIBUTIONS = {
  normal: 'Normal',
  gamma: 'Gamma',
  poisson: 'Poisson',
  negativeBinomial: 'Negative binomial',
  student: 'Heavy tails',
}
const DISTRIBUTION_HELP = {
  normal: 'Misses are as likely above as below. Suits most products.',
  gamma: 'Skewed, with rare large peaks. Suits large errors.',
  poisson: 'Small counts. The forecast alone sets the error.',
  negativeBinomial: 'Small counts that come in lumps.',
  student: 'Like normal, with the rare large misses that real demand has.',
}

const { scenario, words, edit, errorAt, number, text } = useScenarioForm()
const importing = useImporting()
const building = ref(false)
const demand = computed(() => scenario.value.demand)
const needsStart = computed(() => !demand.value.start && Boolean(scenario.value.days ?? demand.value.extra))
const byPeriod = computed(() => Array.isArray(demand.value.error.value))
const ignoresError = computed(() => demand.value.distribution === 'poisson')
const persists = computed(() => demand.value.autocorrelation !== 0)
const counts = computed(() => ignoresError.value || demand.value.distribution === 'negativeBinomial')
</script>

<template>
  <div class="layout" :class="{ wide: byPeriod || scenario.plan }">
    <div class="stack">
      <ForecastChart :scenario="scenario" />
      <HistorySection />
      <FormSection title="Calendar">
        <div class="fields narrow">
          <ChoiceField
            :model-value="demand.period"
            label="Period"
            :choices="PERIODS"
            help="Times and rates count in these. Changing it converts nothing, but exact dates stay."
            @update:model-value="edit((next) => setPeriod(next, $event))"
          />
          <TextField
            v-bind="text('demand.start')"
            :error="
              errorAt('demand.start') ??
              (needsStart ? 'The exact dates and times in the next two tabs need this date.' : undefined)
            "
            label="First period starts"
            type="date"
            help="Leave it empty to number the periods."
          />
          <NumberField
            :model-value="demand.forecast.length"
            label="Horizon"
            :unit="words.periods"
            whole
            :min="1"
            :max="LIMITS.horizon"
            help="Added periods repeat the last."
            @update:model-value="edit((next) => setHorizon(next, $event!))"
          />
          <ChoiceField
            :model-value="demand.afterwards ?? 'ends'"
            label="After the forecast"
            :choices="AFTERWARDS"
            :help="AFTERWARDS_HELP[demand.afterwards ?? 'ends']"
            @update:model-value="edit((next) => (next.demand.afterwards = $event))"
          />
        </div>
      </FormSection>
      <FormSection title="Uncertainty" note="How far real demand strays from the forecast.">
        <div class="fields narrow">
          <div v-if="byPeriod">
            <span class="field-label">Forecast error</span>
            <p v-if="errorAt('demand.error.value')" class="field-error" role="alert">
              {{ errorAt('demand.error.value') }}
            </p>
            <p v-else class="field-help">Given for each {{ words.period }}, in the table.</p>
          </div>
          <NumberField
            v-else
            v-bind="number('demand.error.value')"
            label="Forecast error"
            :percent="demand.error.kind !== 'absolute'"
            :unit="demand.error.kind === 'absolute' ? words.units : undefined"
            :min="0"
            :disabled="ignoresError"
            help="One standard deviation: about 1.25 times the mean absolute error."
          />
          <ChoiceField
            :model-value="demand.error.kind"
            label="Error is given as"
            :choices="ERROR_KINDS"
            :disabled="ignoresError"
            @update:model-value="edit((next) => setErrorKind(next.demand, $event))"
          />
          <ChoiceField
            :model-value="demand.distribution"
            label="Demand distribution"
            :choices="DISTRIBUTIONS"
            :help="DISTRIBUTION_HELP[demand.distribution]"
            @update:model-value="edit((next) => (next.demand.distribution = $event))"
          />
          <NumberField
            :model-value="demand.lasting?.share ?? 0"
            label="Share of a miss that lasts"
            percent
            :min="0"
            :max="1"
            :disabled="persists"
            help="At 30%, a period 10% above forecast lifts the later ones by 3%."
            @update:model-value="edit((next) => setLasting(next.demand, { share: $event! }))"
          />
          <NumberField
            :model-value="demand.lasting?.decay ?? 1"
            label="Share of that kept each period"
            percent
            :min="0"
            :max="1"
            :disabled="persists || !demand.lasting?.share"
            help="Below 100%, demand drifts back to the forecast."
            @update:model-value="edit((next) => setLasting(next.demand, { decay: $event! }))"
          />
          <NumberField
            v-if="demand.distribution === 'student'"
            v-bind="number('demand.tails')"
            label="Degrees of freedom"
            :min="2.5"
            :max="100"
            help="The fewer, the larger the rare misses. 30 is close to normal."
          />
          <NumberField
            v-bind="number('demand.autocorrelation')"
            label="Persistence of error"
            help="From −1 to 1: how closely a miss follows the last. Unless 0, it replaces the share that lasts."
          />
          <div class="switches">
            <el-checkbox :model-value="byPeriod" @change="edit((next) => setErrorByPeriod(next.demand, !byPeriod))">
              A different error for each {{ words.period }}
            </el-checkbox>
            <el-checkbox
              :model-value="demand.wholeUnits || counts"
              :disabled="counts"
              @change="edit((next) => (next.demand.wholeUnits = !demand.wholeUnits))"
            >
              Round demand and deliveries to whole units
            </el-checkbox>
          </div>
        </div>
      </FormSection>
    </div>
    <FormSection title="Forecast" note="Type here, or paste a column from Excel." class="table">
      <div class="row">
        <el-button size="small" @click="importing.begin('scenario')">Import…</el-button>
        <el-button size="small" @click="building = true">Build a life cycle…</el-button>
      </div>
      <ForecastGrid />
      <p v-if="scenario.source?.file" class="field-help one-line" :title="scenario.source.file">
        From {{ scenario.source.file }}
      </p>
    </FormSection>
    <LifeCycleDialog v-if="building" @close="building = false" />
  </div>
</template>

<style scoped>
.layout {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 310px;
  gap: 14px;
  align-items: start;
}
.layout.wide {
  grid-template-columns: minmax(0, 1fr) 400px;
}
.table {
  position: sticky;
  top: 76px;
  gap: 10px;
}
.narrow {
  grid-template-columns: repeat(3, minmax(0, 1fr));
}
.switches {
  display: flex;
  flex-direction: column;
  grid-column: span 2;
  padding-top: 20px;
}
</style>
