<script setup lang="ts">
import { Minus, Plus } from '@element-plus/icons-vue'
import { computed } from 'vue'
import { countOf, formatExact, unitsOf } from '../../src-main/domain/format'
import { holdingCostOf, holdingRateOf } from '../../src-main/domain/settings'
import DurationField from '../controls/DurationField.vue'
import NumberField from '../controls/NumberField.vue'
import { locale } from '../locale'
import ExactFacts from './ExactFacts.vue'
import { useScenarioForm } from './form'
import FormSection from './FormSection.vue'
import LateDeliveries from './LateDeliveries.vue'

const { scenario, words, edit, errorAt, number, duration } = useScenarioForm()
/** A lone tier is shown as two equal ones, so that a cost for each order is not charged without an order too. */
const tiers = computed(() => {
  const { byBatches } = scenario.value.costs
  return byBatches.length > 1 ? byBatches : [byBatches[0], byBatches[0]]
})
const setTiers = (costs: number[]): void => edit((next) => (next.costs.byBatches = costs))
const perUnit = computed(() => `${words.value.money} per unit`.trim())

function inUnits(batches: number): string {
  const quantity = batches * scenario.value.supply.batchSize
  return `${formatExact(quantity, locale)} ${unitsOf(scenario.value, quantity)}`
}

const largestHelp = computed(() => {
  const { maxBatches } = scenario.value.supply
  return maxBatches === null
    ? 'Leave it empty when there is no limit.'
    : `Up to ${inUnits(maxBatches)}. Empty for no limit.`
})

const holdingRate = computed(() => {
  const { costs, demand } = scenario.value
  const rate = holdingRateOf(costs.holding, costs.unit, demand.period)
  return rate && Number(rate.toPrecision(4))
})
const setHoldingRate = (rate: number): void =>
  edit(({ costs, demand }) => (costs.holding = holdingCostOf(rate, costs.unit, demand.period)))

function tierLabel(batches: number): string {
  if (batches === 0) return 'No order'
  return `${countOf(batches, 'batch', locale)}${batches === tiers.value.length - 1 ? ' or more' : ''}`
}
</script>

<template>
  <div class="stack">
    <FormSection title="Supply" note="Times can be typed in any unit, such as 90 days, 6 weeks or 2 years.">
      <div class="fields five">
        <DurationField
          v-bind="duration('supply.leadTime')"
          label="Lead time"
          :min="0"
          help="From order to delivery. At 0, it arrives at once."
        />
        <DurationField
          v-bind="duration('supply.shelfLife')"
          label="Shelf life"
          :min="1"
          optional
          placeholder="No expiry"
          help="From delivery to expiry."
        />
        <DurationField
          v-bind="duration('supply.minRemainingLife')"
          label="Life needed at sale"
          :min="0"
          help="Customers refuse less. It comes off the shelf life."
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
    <ExactFacts
      title="Exact times and limits"
      note="These are what the simulation uses. Where a field shows one in whole periods, changing that field replaces it."
      :keys="['leadTime', 'shelfLife', 'minRemainingLife', 'late', 'closed', 'leastStock', 'mostStock']"
    />
    <FormSection title="Order rules">
      <div class="fields five">
        <NumberField
          v-bind="number('supply.batchSize')"
          label="Batch size"
          :unit="words.units"
          help="Orders are whole batches."
        />
        <NumberField
          v-bind="number('supply.minBatches')"
          label="Minimum order"
          unit="batches"
          whole
          :min="1"
          :help="`Nothing, or at least ${inUnits(scenario.supply.minBatches ?? 1)}.`"
        />
        <NumberField
          v-bind="number('supply.maxBatches')"
          label="Largest order"
          unit="batches"
          whole
          :min="0"
          optional
          placeholder="No limit"
          :help="largestHelp"
        />
        <DurationField
          v-bind="duration('supply.orderEvery')"
          label="Order interval"
          :min="1"
          help="Orders can be placed only this often."
        />
        <DurationField
          v-bind="duration('supply.nextOrderIn')"
          label="Next order in"
          :min="0"
          help="At 0, an order can be placed now."
        />
      </div>
    </FormSection>
    <LateDeliveries />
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
          :model-value="holdingRate"
          label="Holding rate"
          percent
          unit="% a year"
          :min="0"
          :disabled="holdingRate === null"
          :help="
            holdingRate === null
              ? 'Give a unit cost to enter holding this way.'
              : 'The same cost, as a share of the unit cost.'
          "
          @update:model-value="setHoldingRate($event!)"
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
