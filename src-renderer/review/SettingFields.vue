<script setup lang="ts">
import { computed } from 'vue'
import {
  SETTINGS,
  STATUSES,
  type Duration,
  type ItemSettings,
  type SettingName,
} from '../../src-main/contract/settings'
import { capitalise } from '../../src-main/domain/format'
import { settingText } from '../../src-main/domain/settings'
import ChoiceField from '../controls/ChoiceField.vue'
import NumberField from '../controls/NumberField.vue'
import TextField from '../controls/TextField.vue'
import TimeField from '../import/TimeField.vue'
import PairsField from './PairsField.vue'

/** `fallback` is what holds where a field is left empty. */
const props = defineProps<{
  names: SettingName[]
  fallback: ItemSettings
  notes?: Partial<Record<SettingName, string>>
}>()
const settings = defineModel<ItemSettings>({ required: true })

const labelOf = (name: SettingName): string => SETTINGS[name].fieldLabel ?? capitalise(SETTINGS[name].label)
const wordsOf = (name: SettingName): { label: string; placeholder: string; help?: string } => ({
  label: labelOf(name),
  placeholder: settingText(props.fallback, name).replace(' a year', ''),
  help: props.notes?.[name] ?? SETTINGS[name].help,
})
const statuses = Object.fromEntries(Object.entries(STATUSES).map(([status, label]) => [status, capitalise(label)]))

const PAIRS = {
  priceBreaks: {
    line: 'Break',
    parts: [
      { key: 'from', label: 'from', placeholder: 'From, in units' },
      { key: 'unitCost', label: 'cost', placeholder: 'Cost of a unit' },
    ],
  },
  bookedOrders: {
    line: 'Booked order',
    parts: [
      { key: 'due', label: 'day', isDate: true },
      { key: 'quantity', label: 'units', placeholder: 'Units' },
    ],
  },
}

function set(name: SettingName, value?: ItemSettings[SettingName]): void {
  const others = Object.entries(settings.value).filter(([key]) => key !== name)
  settings.value = Object.fromEntries(value == null || value === '' ? others : [...others, [name, value]])
}

/** These are kept in units, and can be typed by the pack too. */
const IN_PACKS = { unitCost: 'Cost of a pack', minOrder: 'Minimum order in packs' }
const pack = computed(() => settings.value.purchasePack ?? props.fallback.purchasePack)
const toPacks = (name: keyof typeof IN_PACKS): number => (name === 'unitCost' ? pack.value! : 1 / pack.value!)

function inPacks(name: keyof typeof IN_PACKS, from: ItemSettings): number | null {
  return from[name] === undefined ? null : Number((from[name] * toPacks(name)).toPrecision(10))
}

function setInPacks(name: keyof typeof IN_PACKS, value?: number | null): void {
  set(name, value == null ? undefined : Number((value / toPacks(name)).toPrecision(12)))
}
</script>

<template>
  <div class="fields settings">
    <template v-for="name in names" :key="name">
      <TimeField
        v-if="SETTINGS[name].measure === 'time'"
        v-bind="wordsOf(name)"
        :min="SETTINGS[name].zero ? 0.01 : 0"
        :model-value="(settings[name] as Duration) ?? undefined"
        @update:model-value="set(name, $event)"
      />
      <ChoiceField
        v-else-if="SETTINGS[name].measure === 'status'"
        :label="labelOf(name)"
        :help="SETTINGS[name].help"
        :choices="{ '': fallback.status ? `As it is: ${STATUSES[fallback.status]}` : 'As the files say', ...statuses }"
        :model-value="(settings[name] as string) ?? ''"
        @update:model-value="set(name, $event)"
      />
      <TextField
        v-else-if="SETTINGS[name].measure === 'date' || SETTINGS[name].measure === 'text'"
        v-bind="wordsOf(name)"
        :type="SETTINGS[name].measure === 'date' ? 'date' : undefined"
        :model-value="(settings[name] as string) ?? ''"
        @update:model-value="set(name, $event.slice(0, 500))"
      />
      <ChoiceField
        v-else-if="SETTINGS[name].measure === 'flag'"
        :label="labelOf(name)"
        :help="SETTINGS[name].help"
        :choices="{ '': 'As the files say', true: 'Yes', false: 'No' }"
        :model-value="String(settings[name] ?? '')"
        @update:model-value="set(name, $event ? $event === 'true' : undefined)"
      />
      <PairsField
        v-else-if="name === 'priceBreaks' || name === 'bookedOrders'"
        v-bind="{ ...wordsOf(name), ...PAIRS[name] }"
        :model-value="settings[name]"
        @update:model-value="set(name, $event as ItemSettings[SettingName])"
      />
      <NumberField
        v-else
        v-bind="wordsOf(name)"
        :model-value="(settings[name] as number) ?? null"
        :percent="SETTINGS[name].measure.endsWith('share')"
        :nearly-all="name === 'fillRate'"
        :min="SETTINGS[name].schema.safeParse(0).success ? 0 : 0.001"
        :max="SETTINGS[name].measure === 'share' ? 1 : 1e12"
        optional
        @update:model-value="set(name, $event)"
      />
      <NumberField
        v-if="pack && (name === 'unitCost' || name === 'minOrder')"
        :label="IN_PACKS[name]"
        :help="`For a pack of ${pack} units. It sets the field before it.`"
        :placeholder="String(inPacks(name, fallback) ?? '')"
        :model-value="inPacks(name, settings)"
        :min="0"
        :max="1e12"
        optional
        @update:model-value="setInPacks(name, $event)"
      />
    </template>
    <slot />
  </div>
</template>

<style scoped>
.settings {
  grid-template-columns: repeat(auto-fill, minmax(260px, 1fr));
  gap: 10px 16px;
}
</style>
