<script setup lang="ts">
import { Minus, Plus } from '@element-plus/icons-vue'
import { computed } from 'vue'
import { countOf, formatExact } from '../../src-main/domain/format'
import NumberField from '../controls/NumberField.vue'
import { locale } from '../locale'
import { useScenarioForm } from './form'
import FormSection from './FormSection.vue'

const { scenario, words, edit, errorAt, number } = useScenarioForm()
/** A lone tier is shown as two equal ones, so that a cost for each order is not charged without an order too. */
const tiers = computed(() => {
  const { byBatches } = scenario.value.costs
  return byBatches.length > 1 ? byBatches : [byBatches[0], byBatches[0]]
})
const setTiers = (costs: number[]): void => edit((next) => (next.costs.byBatches = costs))
const perUnit = computed(() => `${words.value.money} per unit`.trim())

const capHelp = computed(() => {
  const { maxBatches, batchSize } = scenario.value.supply
  if (maxBatches === null) return 'Leave it empty when there is no limit.'
  return `Up to ${formatExact(maxBatches * batchSize, locale)} ${words.value.units} a ${words.value.period}. Empty for no limit.`
})

function tierLabel(batches: number): string {
  if (batches === 0) return 'No order'
  return `${countOf(batches, 'batch', locale)}${batches === tiers.value.length - 1 ? ' or more' : ''}`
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
        <el-button size="small" :icon="Minus" :disabled="tiers.length === 2" @click="setTiers(tiers.slice(0, -1))"
          >Remove the last tier</el-button
        >
        <el-button size="small" :icon="Plus" @click="setTiers([...tiers, tiers.at(-1)!])">Add a tier</el-button>
      </template>
      <div class="fields five">
        <NumberField
          v-for="(cost, batches) in tiers"
          :key="batches"
          :model-value="cost"
          :error="errorAt(`costs.byBatches[${batches}]`)"
          :label="tierLabel(batches)"
          :unit="words.money"
          :min="0"
          @update:model-value="setTiers(tiers.with(batches, $event!))"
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
