<script setup lang="ts">
defineProps<{ title: string; note?: string }>()
</script>

<template>
  <div class="panel view-card" role="group" :aria-label="title">
    <div class="heading">
      <div class="words">
        <h3>{{ title }}</h3>
        <p v-if="note">{{ note }}</p>
      </div>
      <div class="actions"><slot name="actions" /></div>
    </div>
    <slot />
  </div>
</template>

<style scoped>
.view-card {
  display: flex;
  flex-direction: column;
  gap: 10px;
  padding: 14px 16px;
}
.heading {
  display: flex;
  gap: 12px;
  align-items: flex-start;
}
.words {
  flex: 1;
  min-width: 0;
  overflow-wrap: anywhere;
}
p {
  margin: 2px 0 0;
  font-size: 12px;
  line-height: 1.4;
  color: var(--el-text-color-secondary);
}
.actions {
  display: flex;
  gap: 8px;
  align-items: center;
}
</style>
