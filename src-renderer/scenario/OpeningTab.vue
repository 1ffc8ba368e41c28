<script setup lang="ts">
import { Delete, Plus } from '@element-plus/icons-vue'
import { LIMITS } from '../../src-main/contract/limits'
import { formatPeriod } from '../../src-main/domain/format'
import { saleableLife } from '../../src-main/domain/opening'
import DurationField from '../controls/DurationField.vue'
import NumberField from '../controls/NumberField.vue'
import TextField from '../controls/TextField.vue'
import { locale } from '../locale'
import { useImporting } from '../stores/importing'
import { setArrival } from './changes'
import DateCell from './DateCell.vue'
import ExactFacts from './ExactFacts.vue'
import { useScenarioForm } from './form'
import FormSection from './FormSection.vue'

const { scenario, words, edit, number, duration, text } = useScenarioForm()
const importing = useImporting()

const when = (index: number): string =>
  index > 2 * LIMITS.horizon ? 'After the horizon' : formatPeriod(scenario.value, index, locale)
const addLot = (): void =>
  edit(({ opening, supply }) =>
    opening.stock.push({ quantity: 0, periodsLeft: supply.shelfLife && Math.max(1, saleableLife(supply)) }),
  )
const addOrder = (): void => edit(({ opening }) => opening.orders.push({ quantity: 0, arrivesIn: 0 }))
const arrival = (at: number): ReturnType<typeof duration> => ({
  ...duration(`opening.orders[${at}].arrivesIn`),
  'onUpdate:modelValue': (periods) => edit((next) => setArrival(next, at, periods as number)),
})
</script>

<template>
  <div class="stack">
    <FormSection
      title="Stock on hand"
      note="The lots that you hold as the first period starts. The one that expires first is sold first."
    >
      <template #actions>
        <el-button size="small" @click="importing.begin('scenario', 'stock')">Import stock…</el-button>
        <el-button size="small" :icon="Plus" @click="addLot">Add a lot</el-button>
      </template>
      <table v-if="scenario.opening.stock.length">
        <thead>
          <tr>
            <th>Quantity</th>
            <th>Life left</th>
            <th>Last sold in</th>
            <th>Lot</th>
            <td />
          </tr>
        </thead>
        <tbody>
          <tr v-for="({ periodsLeft }, at) in scenario.opening.stock" :key="at">
            <td>
              <NumberField
                v-bind="number(`opening.stock[${at}].quantity`)"
                :label="`Quantity of lot ${at + 1}`"
                hide-label
                :unit="words.units"
                :min="0"
              />
            </td>
            <td>
              <DurationField
                v-bind="duration(`opening.stock[${at}].periodsLeft`)"
                :label="`Life left of lot ${at + 1}`"
                hide-label
                :min="1"
                optional
                placeholder="No date"
              />
            </td>
            <DateCell list="stock" :at="at" field="sellBy" :label="`Last day of sale of lot ${at + 1}`">{{
              periodsLeft === null ? 'No date of its own' : when(periodsLeft - 1)
            }}</DateCell>
            <td>
              <TextField
                v-bind="text(`opening.stock[${at}].lot`)"
                :label="`Name of lot ${at + 1}`"
                hide-label
                placeholder="Optional"
              />
            </td>
            <td>
              <el-button
                text
                :icon="Delete"
                :aria-label="`Remove lot ${at + 1}`"
                @click="edit(({ opening }) => opening.stock.splice(at, 1))"
              />
            </td>
          </tr>
        </tbody>
      </table>
      <p v-else class="muted none">No stock: the warehouse starts empty.</p>
    </FormSection>
    <FormSection
      title="Open orders"
      :note="`Orders that are placed and not yet delivered. One due in 0 ${words.periods} arrives in the first period.`"
    >
      <template #actions>
        <el-button size="small" @click="importing.begin('scenario', 'orders')">Import orders…</el-button>
        <el-button size="small" :icon="Plus" @click="addOrder">Add an order</el-button>
      </template>
      <table v-if="scenario.opening.orders.length">
        <thead>
          <tr>
            <th>Quantity</th>
            <th>Due in</th>
            <th>Arrives in</th>
            <th>Life when due</th>
            <th>Last sold in</th>
            <td />
          </tr>
        </thead>
        <tbody>
          <tr v-for="({ arrivesIn, periodsLeft }, at) in scenario.opening.orders" :key="at">
            <td>
              <NumberField
                v-bind="number(`opening.orders[${at}].quantity`)"
                :label="`Quantity of order ${at + 1}`"
                hide-label
                :unit="words.units"
                :min="0"
              />
            </td>
            <td>
              <DurationField v-bind="arrival(at)" :label="`Order ${at + 1} is due in`" hide-label :min="0" />
            </td>
            <DateCell list="orders" :at="at" field="due" :label="`Due date of order ${at + 1}`">{{
              when(arrivesIn)
            }}</DateCell>
            <td>
              <DurationField
                v-bind="duration(`opening.orders[${at}].periodsLeft`)"
                :label="`Life of order ${at + 1}`"
                hide-label
                :min="1"
                optional
                placeholder="The shelf life"
              />
            </td>
            <DateCell list="orders" :at="at" field="sellBy" :label="`Last day of sale of order ${at + 1}`">{{
              periodsLeft ? when(arrivesIn + periodsLeft - 1) : 'No date of its own'
            }}</DateCell>
            <td>
              <el-button
                text
                :icon="Delete"
                :aria-label="`Remove order ${at + 1}`"
                @click="edit(({ opening }) => opening.orders.splice(at, 1))"
              />
            </td>
          </tr>
        </tbody>
      </table>
      <p v-else class="muted none">No open orders: nothing is on its way.</p>
    </FormSection>
    <ExactFacts
      title="Also counted"
      note="These change the figures too."
      :keys="['today', 'nextReview', 'owed', 'extra']"
    />
  </div>
</template>

<style scoped>
table {
  width: 100%;
  table-layout: fixed;
  border-spacing: 0;
}
th,
td {
  box-sizing: border-box;
  padding: 3px 20px 3px 0;
  text-align: left;
  vertical-align: top;
}
th {
  font-size: 13px;
  color: var(--el-text-color-regular);
}
td:last-child {
  width: 46px;
  padding-right: 0;
}

.none {
  padding: 18px;
  margin: 0;
  text-align: center;
  border: 1px dashed var(--el-border-color);
  border-radius: 6px;
}
</style>
