<script setup lang="ts">
import { Search } from '@element-plus/icons-vue'
import { computed } from 'vue'
import { locale } from '../locale'
import { useReview } from '../stores/review'
import { passing, TOPICS, valuesOf } from './filter'

const review = useReview()
const { filter } = review
const lists = computed(() =>
  (['supplier', 'site'] as const)
    .map((key) => ({ key, options: valuesOf(review.rows, key).map((value) => ({ value, label: value })) }))
    .filter(({ options }) => options.length > 1),
)
const topics = computed(() => {
  const rows = passing(review.rows, { ...filter, topic: '' })
  const counted = TOPICS.map(({ topic, label, test }) => ({ topic, label, count: rows.filter(test).length }))
  return [
    { topic: '', label: 'All', count: rows.length },
    ...counted.filter(({ topic, count }) => count || topic === filter.topic),
  ]
})
const toList = (): void => document.getElementById('worklist')?.focus()
</script>

<template>
  <div class="row">
    <el-input
      id="worklist-search"
      v-model="filter.search"
      :prefix-icon="Search"
      clearable
      placeholder="Search"
      aria-label="Search the worklist"
      @keydown.down.prevent="toList"
      @keydown.enter="toList"
    />
    <el-select-v2
      v-for="{ key, options } in lists"
      :key="key"
      v-model="filter[key]"
      :options="options"
      :placeholder="`All ${key}s`"
      :aria-label="key === 'site' ? 'Site' : 'Supplier'"
      value-on-clear=""
      filterable
      clearable
    />
    <span class="grow keys muted one-line">
      <kbd>↑</kbd> <kbd>↓</kbd> move <kbd>Enter</kbd> open <kbd>A</kbd> accept <kbd>0–9</kbd> quantity
      <kbd>Space</kbd> select <kbd>/</kbd> search
    </span>
  </div>
  <div class="row topics" role="group" aria-label="Show">
    <button
      v-for="{ topic, label, count } in topics"
      :key="topic"
      :aria-pressed="filter.topic === topic"
      @click="filter.topic = topic"
    >
      {{ label }} <b>{{ count.toLocaleString(locale) }}</b>
    </button>
  </div>
</template>

<style scoped>
.el-input {
  width: 220px;
}
.el-select {
  width: 150px;
}
.keys {
  font-size: 12px;
  text-align: right;
}
kbd {
  padding: 0 4px;
  margin-left: 4px;
  font: inherit;
  border: 1px solid var(--el-border-color);
  border-radius: 4px;
}
.topics {
  flex-wrap: wrap;
  gap: 6px;
}
@media (height < 680px) {
  .topics {
    flex: none;
    flex-wrap: nowrap;
    overflow-x: auto;
    white-space: nowrap;
    scrollbar-width: thin;
  }
}
.topics button {
  padding: 3px 9px;
  font-size: 12px;
  color: var(--el-text-color-regular);
  cursor: pointer;
  background: var(--el-bg-color);
  border: 1px solid var(--el-border-color-light);
  border-radius: 13px;
}
.topics button:hover {
  border-color: var(--el-color-primary);
}
.topics [aria-pressed='true'] {
  color: var(--on-accent);
  background: var(--el-color-primary);
  border-color: var(--el-color-primary);
}
</style>
