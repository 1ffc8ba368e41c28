<script setup lang="ts">
import { computed, ref } from 'vue'
import type { ImportPreview } from '../../src-main/contract/import'
import { formatNumber } from '../../src-main/domain/format'
import { look } from '../charts/look'
import { withoutFlags } from './wording'

const LISTED = 100

const props = defineProps<{ products: ImportPreview['products']; several: boolean }>()
const picked = defineModel<string[]>({ required: true })
const emit = defineEmits<{ show: [name: string] }>()

const search = ref('')
const found = computed(() =>
  props.products.filter(({ name }) => name.toLowerCase().includes(search.value.trim().toLowerCase())),
)

function toggle(name: string, on: boolean): void {
  const others = props.several ? picked.value.filter((other) => other !== name) : []
  picked.value = on ? [...others, name] : others
  if (on) emit('show', name)
}
</script>

<template>
  <section aria-label="Products">
    <h3>{{ several ? 'Products: each becomes a scenario' : 'Product' }}</h3>
    <el-input
      v-if="products.length > 8"
      v-model="search"
      aria-label="Find a product"
      :placeholder="`Find among ${products.length}`"
      clearable
    />
    <ul>
      <li v-for="{ name, total, problem } in found.slice(0, LISTED)" :key="name">
        <div class="row">
          <el-checkbox
            class="grow"
            :model-value="picked.includes(name)"
            :disabled="Boolean(problem)"
            :title="name"
            @update:model-value="toggle(name, Boolean($event))"
            >{{ name }}</el-checkbox
          >
          <span v-if="!problem" class="muted">{{ formatNumber(total, look.locale) }}</span>
        </div>
        <p v-if="problem" class="field-error">{{ withoutFlags(problem) }}</p>
      </li>
    </ul>
    <p v-if="found.length > LISTED" class="field-help">{{ found.length - LISTED }} more: type to find them.</p>
  </section>
</template>

<style scoped>
h3 {
  margin-bottom: 6px;
}
ul {
  max-height: 200px;
  padding: 0 6px 0 0;
  margin: 0;
  overflow: auto;
  list-style: none;
}
:deep(.el-checkbox__label) {
  overflow: hidden;
  line-height: 1.4;
  text-overflow: ellipsis;
}
</style>
