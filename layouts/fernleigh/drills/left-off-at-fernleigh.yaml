# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: Left off at Fernleigh
layout: ../layout.yaml
grade: 2
briefing: >-
  {first} is at the platform, and is not due away for a few minutes. The Signaller before you has already cleared
  signal 3 for it.
lesson: >-
  A driver who has seen a signal off may start on it at any moment. With no CAN, and no route that has to be changed,
  it is left off.
rules: [restrict-standing]
setup: [route 3 Sawpit]
trains:
  - { name: first, type: [Railmotor, Heritage], line: Main, km: 12.67, facing: down, stops: [{ place: Fernleigh, track: Platform, until: 200 }], to: Sawpit }
objectives:
  - { text: "Send {first} on its way.", when: first passes 3 }
  - { text: Leave nothing in force that is no longer needed., when: tidy }
mistakes:
  - { rule: restrict-standing, when: start + 30, do: [cancel 3] }
