<customUI xmlns="http://schemas.microsoft.com/office/2006/01/customui">
  <ribbon>
    <tabs>
      <tab id="solarTab" label="Solar">
        <group id="solarSheets" label="Calc sheets">
          <menu id="solarNew" label="New sheet" size="large" imageMso="FileNew">{templates}
          </menu>
          <menu id="solarFromFiles" label="New sheet from files" size="large" imageMso="FileOpen">{reports}
          </menu>
          <button id="solarReport" label="Run this sheet's report" size="large" imageMso="MacroPlay" onAction="SolarButton"
                  supertip="Repeat the report with the inputs on this workbook, and save the result as a new one."/>
          <button id="solarReportWithFiles" label="Run with input files" size="large" imageMso="ImportTextFile" onAction="SolarButton"
                  supertip="Run this sheet's report on files that you choose, such as weather records."/>
        </group>
        <group id="solarFunctions" label="Functions">
          <button id="solarWhy" label="Why this error?" size="large" imageMso="TraceError" onAction="SolarButton"
                  supertip="Say why a solar function fails in the selected cell."/>
          <button id="solarEnterAgain" label="Re-enter formulas" imageMso="Refresh" onAction="SolarButton"
                  supertip="Cure #NAME? in a workbook from another program or machine."/>
          <button id="solarHelp" label="Function help" imageMso="Help" onAction="SolarButton"
                  supertip="Open the reference, starting with the functions in the selected cell."/>
          <button id="solarSelfCheck" label="Self-check" imageMso="AcceptInvitation" onAction="SolarButton"
                  supertip="Call every function, and compare each result with a known value."/>
        </group>
      </tab>
    </tabs>
  </ribbon>
</customUI>
