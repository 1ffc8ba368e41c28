<script setup lang="ts">
import { Minus, Plus } from '@element-plus/icons-vue'
import { computed } from 'vue'
import { countOf, formatExact } from '../../src-main/contract/views/format'
import NumberField from '../controls/NumberField.vue'
import { locale } from '../frame/wording'
import { useScenarioForm } from './form'
import FormSection from './FormSection.vue'

const { scenario, words, edit, number } = useScenarioForm()
const tiers = computed(() => scenario.value.costs.byBatches)
const perUnit = computed(() => `${words.value.money} per unit`.trim())

const capHelp = computed(() => {
  const { maxBatches, batchSize } = scenario.value.supply
  if (maxBatches === null) return 'Leave it empty when there is no limit.'
  return `Up to ${formatExact(maxBatches * batchSize, locale)} ${words.value.units} a ${words.value.period}. Empty for no limit.`
})

function tierLabel(batches: number): string {
  if (batches < tiers.value.length - 1) return batches ? countOf(batches, 'batch', locale) : 'No order'
  return batches ? `${countOf(batches, 'batch', locale)} or more` : `Every ${words.value.period}, order or not`
}
</script>

<template>
  <div class="stack">
    <FormSection title="Supply">
      <div class="fields five">
        <NumberField
          v-bind="number('supply.leadTime')"
          label="Lead time"
          :unit="words.periods"
          whole
          :min="0"
          help="From order to delivery. At 0, it arrives at once."
        />
        <NumberField
          v-bind="number('supply.shelfLife')"
          label="Shelf life"
          :unit="words.periods"
          whole
          :min="1"
          optional
          placeholder="No expiry"
          help="How long it can be sold, counted from delivery."
        />
        <NumberField
          v-bind="number('supply.batchSize')"
          label="Batch size"
          :unit="words.units"
          help="Orders are whole batches."
        />
        <NumberField
          v-bind="number('supply.maxBatches')"
          label="Largest order"
          unit="batches"
          whole
          :min="0"
          optional
          placeholder="No cap"
          :help="capHelp"
        />
        <NumberField
          v-bind="number('supply.maxYieldLoss')"
          label="Worst yield loss"
          percent
          :min="0"
          :max="1"
          help="Each delivery loses between nothing and this share."
        />
      </div>
    </FormSection>
    <FormSection title="Costs">
      <div class="fields five">
        <NumberField
          v-bind="number('costs.lostSale')"
          label="Lost-sale cost"
          :unit="perUnit"
          :min="0"
          help="Demand that is not served: the margin, and the harm done."
        />
        <NumberField
          v-bind="number('costs.holding')"
          label="Holding cost"
          :unit="perUnit"
          :min="0"
          :help="`Storage and capital, for each ${words.period} in stock.`"
        />
        <NumberField
          v-bind="number('costs.expiry')"
          label="Expiry cost"
          :unit="perUnit"
          :min="0"
          help="Disposal of expired stock, on top of its unit cost."
        />
        <NumberField
          v-bind="number('costs.unit')"
          label="Unit cost"
          :unit="perUnit"
          :min="0"
          help="Paid on ordering. Stock left at the end is credited at it."
        />
      </div>
    </FormSection>
    <FormSection
      title="Order cost by batches"
      note="The whole cost of placing an order of each size, such as set-up and freight. The last tier serves all larger orders."
    >
      <template #actions>
        <el-button
          size="small"
          :icon="Minus"
          :disabled="tiers.length === 1"
          @click="edit((next) => next.costs.byBatches.pop())"
          >Remove the last tier</el-button
        >
        <el-button size="small" :icon="Plus" @click="edit((next) => next.costs.byBatches.push(tiers.at(-1)!))"
          >Add a tier</el-button
        >
      </template>
      <div class="fields five">
        <NumberField
          v-for="(_, batches) in tiers"
          :key="batches"
          v-bind="number(`costs.byBatches[${batches}]`)"
          :label="tierLabel(batches)"
          :unit="words.money"
          :min="0"
        />
      </div>
    </FormSection>
  </div>
</template>

<style scoped>
.five {
  grid-template-columns: repeat(auto-fill, minmax(174px, 1fr));
}
</style>
