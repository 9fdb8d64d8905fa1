# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: The works train goes to the yard
layout: ../layout.yaml
grade: 2
briefing: >-
  {works} is standing at home signal 1, for the Goods Road. Its crew will set the hand points. {motor} then comes
  the other way, for the platform.
lesson: >-
  A shunt aspect reaches as far as hand points, and the crew takes it from there.
rules: [subsidiary-home]
trains:
  - { name: works, type: [Works], line: Main, km: 12.09, facing: down, stops: [{ place: Yard, track: "Goods Road" }] }
  - { name: motor, type: [Railmotor], from: Sawpit, stops: [{ place: Fernleigh, track: "Platform" }] }
objectives:
  - { text: "Put {works} in the yard.", when: works arrives }
  - { text: "Bring {motor} in.", when: motor arrives }
mistakes:
  - { rule: subsidiary-home, when: motor enters, do: [shunt 2 4] }
