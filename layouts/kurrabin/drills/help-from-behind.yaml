# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: Help from behind
layout: ../layout.yaml
grade: 4
briefing: "{first} and {second} are in the automatic section, on their way to Yarranook."
lesson: >-
  A driver needs no authority to pass an automatic signal at STOP, and will do so a minute after speaking to you. Tell
  them to stay until you have learnt what you can, then tell them what is known. A train that goes in to a disabled one
  has the CAN warning first, whatever kind of signal it passes.
rules: [permissive-tell, assist-arranged, pass-assistance, stay-read-back]
trains:
  - { name: first, type: [Railcar], line: Down Main, km: 204.0, facing: down, to: To Yarranook }
  - { name: second, type: [Railcar, Express], line: Down Main, km: 202.3, facing: down, to: To Yarranook }
events:
  - { when: start, do: fail train first disabled }
objectives:
  - { text: "Have {second} attach {first}.", when: second attaches }
  - { text: Get both away., when: second leaves }
mistakes:
  - { rule: assist-arranged }
