# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: Only the register knows
layout: ../layout.yaml
grade: 2
briefing: >-
  {second} is coming from Kanangra Road, and is booked to the platform. Nothing at Fernleigh detects trains, and
  the signals will clear whatever is there.
lesson: >-
  With no train detection the interlocking cannot keep a signal at STOP for an occupied line. You do, from the
  train register.
rules: [block-clear]
trains:
  - { name: first, type: [Railmotor, Heritage], line: Main, km: 12.67, facing: down, stops: [{ place: Fernleigh, track: "Platform", until: 1500 }], to: Sawpit }
  - { name: second, type: [Railmotor, Heritage], from: Kanangra Road, stops: [{ place: Fernleigh, track: "Platform" }] }
objectives:
  - { text: "Bring {second} in on a clear road.", when: second arrives }
mistakes:
  - { rule: block-clear, when: second enters, do: [route 1 3] }
