# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: The starting signal for the branch
layout: ../layout.yaml
grade: 4
briefing: >-
  {first} is at platform 1, for Coolabin. The branch is a single line with train detection.
lesson: >-
  Your word is not enough at a starting signal that leads beyond yard limits onto a bidirectional line with train
  detection. A Special Proceed Authority or pilot staff working gives the train the section first, once the
  Train Controller has authorised it.
rules: [pass-authority-source, special-authorised, pass-facing-secured]
trains:
  - { name: first, type: [Railcar, Trip], line: Up Main, km: 201.03, facing: down, to: Coolabin }
events:
  - { when: start, do: fail signal 11 }
objectives:
  - { text: "Get {first} away past signal 11.", when: first authorised 11 }
  - { text: See it into the section., when: first passes C204.1 }
  - { text: Leave nothing in force that is no longer needed., when: tidy }
mistakes:
  - { rule: pass-authority-source }
