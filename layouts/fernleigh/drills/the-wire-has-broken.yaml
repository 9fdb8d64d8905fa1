# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: The wire has broken
layout: ../layout.yaml
grade: 2
briefing: >-
  {first} is coming from Kanangra Road, for the platform. Neither arm of home signal 1 has moved since yesterday.
lesson: >-
  With no train detection the diagram tells you little, so the register and the people whom you ring are most of
  what you know. Secure the facing points, say what you know of the block, and listen to the read-back.
rules: [pass-only-if-unclearable, pass-identity, pass-block-enquiry, pass-tell-condition, pass-read-back,
  pass-conflict, pass-facing-secured]
readBackErrors: [limit]
trains:
  - { name: first, type: [Railmotor, Heritage], line: Main, km: 11.6, facing: down, stops: [{ place: Fernleigh, track: Platform }] }
events:
  - { when: start, do: fail signal 1 nothing-clears }
objectives:
  - { text: "Bring {first} in to the platform.", when: first arrives }
  - { text: Leave nothing in force that is no longer needed., when: tidy }
mistakes:
  - { rule: pass-block-enquiry }
  - { rule: pass-facing-secured }
  - { rule: pass-read-back }
