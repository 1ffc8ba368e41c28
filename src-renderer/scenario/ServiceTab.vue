<script setup lang="ts">
import { computed } from 'vue'
import { countOf, formatNumber } from '../../src-main/domain/format'
import NumberField from '../controls/NumberField.vue'
import TextField from '../controls/TextField.vue'
import { locale } from '../locale'
import { useImporting } from '../stores/importing'
import { useScenarioForm } from './form'
import FormSection from './FormSection.vue'

const emit = defineEmits<{ showPlan: [] }>()
const { scenario, words, edit, number, text } = useScenarioForm()
const importing = useImporting()

const planNote = computed(() => {
  const { plan } = scenario.value
  if (!plan) return 'None given. The fixed plan is then what the planning rule would order if the forecast came true.'
  const orders = plan.filter((quantity) => quantity > 0)
  const total = formatNumber(
    orders.reduce((sum, quantity) => sum + quantity, 0),
    locale,
  )
  return `${countOf(orders.length, 'order', locale)}, ${total} ${words.value.units} in all, to be compared with the other policies.`
})

function editPlan(): void {
  edit((next) => (next.plan ??= next.demand.forecast.map(() => 0)))
  emit('showPlan')
}
</script>

<template>
  <div class="stack">
    <FormSection title="Service">
      <div class="fields">
        <NumberField
          v-bind="number('minFillRate')"
          label="Fill-rate target"
          percent
          nearly-all
          :min="0"
          :max="1"
          optional
          placeholder="No target"
          help="The least share of demand to serve. Policies seek the lowest cost that reaches it."
        />
        <NumberField
          v-bind="number('warmup')"
          label="Warm-up"
          :unit="words.periods"
          whole
          :min="0"
          help="Holding, lost sales and expiry in these first periods are left out of every figure."
        />
      </div>
    </FormSection>
    <FormSection title="Your own order plan" :note="planNote">
      <template #actions>
        <el-button v-if="scenario.plan" size="small" @click="edit((next) => delete next.plan)"
          >Remove the plan</el-button
        >
        <el-button size="small" @click="importing.begin('scenario', 'plan')">Import a plan…</el-button>
        <el-button size="small" @click="editPlan">{{ scenario.plan ? 'Edit the plan' : 'Type a plan' }}</el-button>
      </template>
    </FormSection>
    <FormSection title="Labels" note="For screens and reports only; they change no figure.">
      <div class="fields">
        <TextField v-bind="text('currency')" label="Currency" placeholder="Such as EUR or $" />
        <TextField v-bind="text('unitName')" label="Quantities are in" placeholder="Such as vials or packs" />
        <el-checkbox
          :model-value="scenario.synthetic ?? false"
          @change="edit((next) => (next.synthetic = !next.synthetic || undefined))"
        >
          The forecast is synthetic (made up)
        </el-checkbox>
      </div>
    </FormSection>
  </div>
</template>

<style scoped>
.el-checkbox {
  align-self: end;
}
</style>
