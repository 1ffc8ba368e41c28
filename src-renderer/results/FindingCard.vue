<script setup lang="ts">
import type { Finding, KeyFigure } from '../../src-main/presentation/comparison/verdict'

defineProps<{ finding: Finding; figures?: KeyFigure[] }>()
</script>

<template>
  <div class="panel finding">
    <div class="top">
      <div class="grow">
        <h2 data-testid="finding">{{ finding.sentence }}</h2>
        <p v-if="finding.details.length" class="muted">{{ finding.details.join(' ') }}</p>
      </div>
      <slot />
    </div>
    <dl v-if="figures?.length">
      <div v-for="figure in figures" :key="figure.label">
        <dt>{{ figure.label }}</dt>
        <dd class="value">{{ figure.value }}</dd>
        <dd>{{ figure.detail }}</dd>
      </div>
    </dl>
  </div>
</template>

<style scoped>
.finding {
  padding: 14px 16px;
  overflow-wrap: anywhere;
}
.top {
  display: flex;
  gap: 20px;
  align-items: flex-start;
}
h2 {
  font-size: 18px;
  line-height: 1.35;
}
p {
  margin: 2px 0 0;
}
dl {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(180px, 1fr));
  gap: 10px;
  margin: 12px 0 0;
  font-size: 12px;
  color: var(--el-text-color-secondary);
}
dl > div {
  padding: 7px 12px;
  background: var(--el-fill-color-light);
  border-radius: 6px;
}
dd {
  margin: 0;
}
.value {
  font-size: 19px;
  font-weight: 600;
  line-height: 1.35;
  color: var(--el-text-color-primary);
}
</style>
