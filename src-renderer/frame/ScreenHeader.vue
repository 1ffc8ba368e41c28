<script setup lang="ts">
defineProps<{ title: string }>()
</script>

<template>
  <header class="row">
    <slot name="before" />
    <div class="grow">
      <h1 class="one-line" :title="title">{{ title }}</h1>
      <div class="row muted subtitle"><slot name="subtitle" /></div>
    </div>
    <slot />
  </header>
</template>

<style scoped>
header {
  position: sticky;
  top: 0;
  z-index: 10;
  padding: 14px 0 8px;
  margin-bottom: -8px;
  background: var(--el-bg-color-page);
}
.subtitle {
  min-height: 20px;
  font-size: 13px;
}
</style>
