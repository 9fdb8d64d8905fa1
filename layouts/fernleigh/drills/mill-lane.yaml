# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: Trouble at Mill Lane
layout: ../layout.yaml
grade: 2
briefing: >-
  {first} is at the platform, due away to Sawpit shortly.
lesson: >-
  Each train is warned of a faulty crossing before it gets there, and the Signaller at the other end is told.
rules: [can-warn, can-report, can-record]
trains:
  - { name: first, type: [Railmotor, Heritage], line: Main, km: 12.67, facing: down, stops: [{ place: Fernleigh, track: "Platform", until: 45 }], to: Sawpit }
events:
  - { when: start, do: 'fail crossing "Mill Lane"' }
objectives:
  - { text: "Get {first} to Sawpit.", when: first leaves }
mistakes:
  - { rule: can-warn }
