# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: A train needs help
layout: ../layout.yaml
grade: 4
briefing: >-
  {first} and then {second} are for Yarranook. Neither is booked to stop.
lesson: >-
  A disabled train is a CAN. The train that goes in to it is warned where it is, and told that the block is
  occupied.
rules: [pass-assistance, assist-arranged, can-record, pass-tell-condition]
minutes: 40
trains:
  - { name: first, type: [Railcar], line: Down Main, km: 198.62, facing: down, to: To Yarranook }
  - { name: second, type: [Railcar, Express], from: From Ellerby, after: 10, to: To Yarranook }
events:
  - { when: first passes 3 + 35, do: fail train first disabled }
objectives:
  - { text: "Have {second} attach it.", when: second attaches }
  - { text: Get both away., when: second passes 7 }
  - { text: Leave nothing in force that is no longer needed., when: tidy }
mistakes:
  - { rule: pass-assistance, when: second calls + 4, do: [authorise second 3 7 last unknown failed none block occupied] }
  - { rule: assist-arranged }
